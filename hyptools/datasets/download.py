"""Find the files of the paper's networks: in the folder HYPTOOLS_DATA, or by download."""

import csv
import hashlib
import os
from pathlib import Path

DATA = Path(__file__).parent / "data"
TIMEOUT = 15  # seconds without an answer
REMEDY = (
    "Run `hyptools fetch DIR` on a computer with internet, copy that folder here, and set the "
    "environment variable HYPTOOLS_DATA to it."
)


def manifest() -> dict[str, tuple[str, str]]:
    """The SHA-256 and the address of each file, by name."""
    with open(DATA / "manifest.csv", encoding="utf-8", newline="") as file:
        return {row["file"]: (row["sha256"], row["url"]) for row in csv.DictReader(file)}


def locate(name: str) -> Path:
    """The path of a verified copy of the file. With HYPTOOLS_DATA set, nothing is downloaded."""
    sha256, url = manifest()[name]
    if folder := os.environ.get("HYPTOOLS_DATA"):
        path = Path(folder).expanduser() / name
        if not path.is_file():
            raise FileNotFoundError(
                f"{name} is not in the folder that HYPTOOLS_DATA names. Unset that variable to "
                "download it, or fill the folder with `hyptools fetch DIR`."
            )
        if hashlib.sha256(path.read_bytes()).hexdigest() != sha256:
            raise OSError(f"{name} in HYPTOOLS_DATA has the wrong checksum. {REMEDY}")
        return path

    import pooch

    downloader = pooch.HTTPDownloader(timeout=TIMEOUT)
    logger = pooch.get_logger()
    level = logger.level
    logger.setLevel("WARNING")  # pooch announces each download on stderr
    try:
        cache = pooch.os_cache("hyptools")
        return Path(pooch.retrieve(url, f"sha256:{sha256}", name, cache, downloader=downloader))
    except ValueError as error:
        raise OSError(f"The download of {name} has the wrong checksum. {REMEDY}") from error
    except OSError as error:
        raise OSError(f"Could not download {name} ({type(error).__name__}). {REMEDY}") from error
    finally:
        logger.setLevel(level)
