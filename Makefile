# Every target makes the virtual environment and installs what it needs.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
OLD := .venv-ipywidgets7
# The first of these programs that is on the PATH.
CONDA ?= $(firstword $(foreach name,micromamba mamba conda,$(shell command -v $(name))))
# Notebook kernels start whichever `python` comes first.
RUN := PATH="$(abspath $(BIN)):$$PATH"
# A worker for each core, up to four; JOBS=0 runs everything in one process.
JOBS ?= logical
PYTEST := $(RUN) $(BIN)/python -m pytest --numprocesses $(JOBS) --maxprocesses 4

.PHONY: lab test release-check lint lint-js notebooks browser ipywidgets7-check install-check bench study
.PHONY: conda-check binder-check
.PHONY: book book-check

lab: $(VENV)/has-course
	$(RUN) $(BIN)/python -m jupyterlab notebooks/00_start_here.ipynb --ServerApp.root_dir=. \
		$(if $(filter 0,$(shell id -u)),--allow-root) $(ARGS)

# The cells of a notebook share a kernel, so a worker takes whole files.
test: lint
	$(PYTEST) --dist loadfile --nbval notebooks hyptools tests docs $(ARGS)

# Needs the git history.
release-check: $(VENV)/has-course $(VENV)/has-test
	$(PYTEST) tests/release $(ARGS)

lint: $(VENV)/has-course $(VENV)/has-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# ESLint and the TypeScript checker on the JavaScript. Only this target needs Node.
lint-js: tools/js/node_modules/.installed
	npm --prefix tools/js run check

notebooks: $(VENV)/has-course
	$(RUN) $(BIN)/python tools/scripts/build_notebooks.py $(ARGS)

# Needs Chromium or Chrome on the PATH, or its path in the variable CHROMIUM.
browser: $(VENV)/has-course $(VENV)/has-test $(VENV)/has-browser
	$(RUN) $(BIN)/python -m pytest tests/browser

# Installs as on Colab, beside an old widget library and kernel that must stay as they are.
ipywidgets7-check: $(OLD)/has-hyptools
	$(OLD)/bin/python -c 'import ipywidgets; assert ipywidgets.__version__.startswith("7.7.")'
	$(OLD)/bin/python -m pytest hyptools/course hyptools/viewer tests/course tests/viewer $(ARGS)

install-check:
	PYTHON=$(PYTHON) bash tools/scripts/check_install.sh $(ARGS)

# The tests and lessons with the newest Python and libraries that conda-forge has.
conda-check: .venv-conda/created
	$(MAKE) test VENV=.venv-conda

# Binder's own steps, without its container: the environment, postBuild, and a lesson under `start`.
binder-check: export PATH := $(abspath .venv-binder/bin):$(PATH)
binder-check: .venv-binder/created
	binder/postBuild
	binder/start jupyter execute notebooks/00_start_here.ipynb

# The parts `sliders` and `viewer` need Chromium.
bench: $(VENV)/has-course $(VENV)/has-test $(VENV)/has-browser
	$(RUN) $(BIN)/python -m tools.benchmarks $(ARGS)

study: $(VENV)/has-course
	$(BIN)/python -m tools.study.run $(ARGS)
	$(BIN)/python -m tools.study.report

# Needs npm, which fetches MathJax and reveal.js.
book: $(VENV)/has-course $(VENV)/has-book tools/book/node_modules/.installed
	$(RUN) $(BIN)/python -m tools.book $(ARGS)

# Opens every page and slide of the book in Chromium.
book-check: book $(VENV)/has-test $(VENV)/has-browser
	$(RUN) $(BIN)/python -m pytest tests/tools/book

tools/book/node_modules/.installed: tools/book/package.json
	cd tools/book && npm install --no-audit --no-fund --no-package-lock --ignore-scripts
	touch $@

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("hyptools needs Python 3.11 or newer: try make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV) || { rm -f $@; exit 1; }

$(VENV)/has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@

$(OLD)/has-hyptools: pyproject.toml
	$(PYTHON) -m venv $(OLD)
	$(OLD)/bin/python -m pip install --quiet ipywidgets==7.7.1 ipykernel==6.17.1 ipython==7.34.0
	$(OLD)/bin/python -m pip install --quiet --editable ".[widgets,test]"
	touch $@

.venv-conda/created: environment.yml
.venv-binder/created: binder/environment.yml
.venv-conda/created .venv-binder/created:
	@test -n "$(CONDA)" || { echo "This needs micromamba, mamba or conda on the PATH." >&2; exit 1; }
	rm -rf $(@D)
	$(CONDA) env create --yes --quiet --prefix $(abspath $(@D)) --file $<
	touch $@

tools/js/node_modules/.installed: tools/js/package.json
	cd tools/js && npm install --no-audit --no-fund
	touch $@
