"""Give tests and notebook kernels the same surroundings, whatever the caller has set up."""

import atexit
import locale
import os
import re
import shutil
import tempfile
from contextlib import suppress
from importlib import import_module
from pathlib import Path

# Variables that change what Python or a library does. Those that say where things are stay.
SETTINGS = re.compile(
    r"(TQDM|DASK|NETWORKX|NX|PANDAS|SCIPY|HYPOTHESIS|ANYWIDGET|JUPYTER|JUPYTERLAB|LC)_.*|.*_PROXY"
    r"|PYTHON(?!PATH|HOME|USERBASE|NOUSERSITE).*|MPLBACKEND|MEM_LIMIT|LANGUAGE|LINES|.*_COLOR",
    re.IGNORECASE,
)


def isolate() -> None:
    """Change this process and those that it starts. Call it before numpy is imported."""
    empty = Path(tempfile.mkdtemp(prefix="hyptools-"))
    owner = os.getpid()  # a forked child must not remove the folder
    atexit.register(lambda: os.getpid() == owner and shutil.rmtree(empty, ignore_errors=True))
    (empty / "matplotlibrc").touch()
    for name in list(filter(SETTINGS.fullmatch, os.environ)):
        del os.environ[name]
    # With this variable set, even to a folder without the files, nothing is downloaded.
    os.environ["HYPTOOLS_DATA"] = os.environ.get("HYPTOOLS_DATA") or str(empty)
    for name in ("HYPTOOLS_DATA", "HYPTOOLS_FORMATS"):
        if folder := os.environ.get(name):  # kernels and some tests run in other folders
            os.environ[name] = str(Path(folder).expanduser().resolve())
    os.environ.update(
        MATPLOTLIBRC=str(empty / "matplotlibrc"),
        IPYTHONDIR=str(empty / "ipython"),
        JUPYTER_CONFIG_DIR=str(empty / "jupyter"),
        JUPYTER_DATA_DIR=str(empty / "jupyter"),
        HYPTOOLS_LIBRARY="off",  # or running the solutions would write a student's library
        COLUMNS="80",
        LANG="C.UTF-8",
        PYTHONUTF8="1",
        # The workers fill the cores, and the order of a sum does not depend on their number.
        OMP_NUM_THREADS="1",
        OPENBLAS_NUM_THREADS="1",
        MKL_NUM_THREADS="1",
        VECLIB_MAXIMUM_THREADS="1",
    )
    with suppress(locale.Error):
        locale.setlocale(locale.LC_CTYPE, "C.UTF-8")  # what `open` assumes in this process

    # tqdm reads its variables on import. So tests see progress bars, and kernels show none.
    import_module("tqdm")
    os.environ["TQDM_DISABLE"] = "1"
    import_module("matplotlib").use("Agg")
    import_module("matplotlib.font_manager")  # or the first kernel says that it builds a cache
