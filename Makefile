# Every target makes the virtual environment and installs what it needs.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# Notebook kernels start whichever `python` comes first.
RUN := PATH="$(abspath $(BIN)):$$PATH"
# With this variable set, even to a folder that does not exist, a lesson downloads nothing.
DATA := $(abspath $(or $(HYPTOOLS_DATA),build/no-data))

.PHONY: lab test lint notebooks browser install-check bench study

lab: $(VENV)/has-course
	$(RUN) $(BIN)/python -m jupyterlab notebooks/00_start_here.ipynb --ServerApp.root_dir=. \
		$(if $(filter 0,$(shell id -u)),--allow-root) $(ARGS)

test: lint
	$(RUN) $(BIN)/python -m pytest
	$(RUN) TQDM_DISABLE=1 HYPTOOLS_DATA="$(DATA)" $(BIN)/python -m pytest --nbval --nbval-current-env notebooks

lint: $(VENV)/has-course $(VENV)/has-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

notebooks: $(VENV)/has-course
	$(RUN) $(BIN)/python scripts/build_notebooks.py $(ARGS)

# Needs Chromium or Chrome on the PATH, or its path in the variable CHROMIUM.
browser: $(VENV)/has-course $(VENV)/has-test $(VENV)/has-browser
	$(RUN) $(BIN)/python -m pytest tests/browser

install-check:
	PYTHON=$(PYTHON) bash scripts/check_install.sh $(ARGS)

bench: $(VENV)/has-course $(VENV)/has-test
	$(BIN)/python -m benchmarks.speed $(ARGS)

study: $(VENV)/has-course
	$(BIN)/python -m study.run $(ARGS)
	$(BIN)/python -m study.report

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("hyptools needs Python 3.11 or newer: try make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV) || { rm -f $@; exit 1; }

$(VENV)/has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@
