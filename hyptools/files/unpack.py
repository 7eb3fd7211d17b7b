"""From a path, an open file or an upload to its content: size limits and archives."""

import gzip
import io
import os
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, TYPE_CHECKING, NamedTuple, TypeAlias, Union

from .._core.wording import options
from .columns.text import listing, quote
from .draft import Facts
from .question import choose_part

if TYPE_CHECKING:
    import pandas as pd

Source: TypeAlias = Union[
    str, os.PathLike[str], IO[str], IO[bytes], bytes, bytearray, memoryview, "pd.DataFrame"
]

MAX_BYTES = 100_000_000
MOST_LAYERS = 3  # of archives within archives; there is a limit because one can contain itself
LONGEST_DETAIL = 200  # characters that are quoted from another library's error
ZIP = (b"PK\x03\x04", b"PK\x05\x06")  # the first bytes of a zip file, and of an empty one
GZIP = b"\x1f\x8b"

# The files of a zip archive that are never data, and patterns for the one to read, best first.
NOT_DATA = r"(^|/)(\.|__MACOSX|readme|licen[cs]e|meta\.)|/$|\.(md|pdf|png|jpg|docx?|html?)$"
LINK_FILES = (r"\.(gml|graphml|gexf|net|paj|mtx)$", r"(edge|link)[^/]*$|(^|/)out\.", "")
NODE_FILES = (r"(node|vert|attr)[^/]*$", "")


@contextmanager
def broken(what: str) -> Iterator[None]:
    """Turn whatever another library raises on a damaged file into a one-line ValueError."""
    try:
        yield
    except Exception as error:
        detail = " ".join(str(error).split())[:LONGEST_DETAIL] or type(error).__name__
        raise ValueError(f"cannot read this {what}: {detail}") from error


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise ValueError(f"it holds or unpacks to more than the limit of {MAX_BYTES:,} bytes")


class File(NamedTuple):
    content: bytes | str
    name: str  # empty if it is not known


def open_file(source: Source) -> File:
    path = source if isinstance(source, str | os.PathLike) else getattr(source, "name", "")
    return File(read_source(source), os.fspath(path) if isinstance(path, str | os.PathLike) else "")


def unpack(file: File, member: str | None, facts: Facts, wanted: tuple[str, ...]) -> File:
    """The file without its .gz or .zip wrapping. A workbook stays zipped."""
    data, name = file
    for _ in range(MOST_LAYERS + 1):
        check_size(len(data))
        if isinstance(data, bytes) and data.startswith(GZIP):
            with broken("gzip file"):
                data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
            name = re.sub(r"(?i)\.gz$", "", name)
            continue
        unzipped = None
        if isinstance(data, bytes) and data.startswith(ZIP):
            unzipped = unzip(data, member, wanted, facts)
        if unzipped:
            data, name = unzipped
            member = None
        elif member is not None:
            raise ValueError(f"{options(member=member)} was given, but this is not a zip archive")
        else:
            return File(data, os.path.basename(name))
    raise ValueError("it holds archives within archives; unpack it first")


def read_source(source: Source) -> bytes | str:
    """The content, or one byte more of it than the limit allows."""
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    if isinstance(source, str | os.PathLike):
        with open(os.path.expanduser(source), "rb") as file:
            return file.read(MAX_BYTES + 1)
    if hasattr(source, "read"):
        with broken("open file (its path may work better)"):
            return source.read(MAX_BYTES + 1)
    raise TypeError(f"expected a path, open file, bytes or DataFrame, not {type(source).__name__}")


def unzip(
    data: bytes, member: str | None, wanted: tuple[str, ...], facts: Facts
) -> tuple[bytes, str] | None:
    """The content and the name of one file in a zip archive, or None if it is a workbook."""
    with broken("zip file"):
        archive = zipfile.ZipFile(io.BytesIO(data))
    names = archive.namelist()
    if "mimetype" in names and "content.xml" in names:
        raise ValueError("OpenDocument files are not supported; save the sheet as .xlsx or .csv")
    if "xl/workbook.xml" in names:
        check_size(sum(archive.getinfo(name).file_size for name in names))
        for name in names:  # reading them proves the sizes true, before openpyxl trusts them
            if b"<!ENTITY" in extract(archive, name):
                raise entities_refused()
        return None
    chosen = choose_member(names, member, wanted)
    check_size(archive.getinfo(chosen).file_size)
    others = listing(name for name in names if name != chosen)
    facts["member"] = f"{quote(chosen)} (not read: {others})" if others else quote(chosen)
    return extract(archive, chosen), chosen


def entities_refused() -> ValueError:
    return ValueError("XML that defines entities is refused, as it can expand without limit")


def extract(archive: zipfile.ZipFile, name: str) -> bytes:
    if archive.getinfo(name).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError("this kind of zip compression is not supported; unpack the file first")
    with broken("zip file"), archive.open(name) as file:
        return file.read(MAX_BYTES + 1)


def choose_member(names: list[str], member: str | None, wanted: tuple[str, ...]) -> str:
    if member is None:
        files = [name for name in names if not re.search(NOT_DATA, name, re.I)]
        matches = ([name for name in files if re.search(p, name, re.I)] for p in wanted)
        found = next(filter(None, matches), [])
    elif member in names:
        found = [member]
    else:
        found = [name for name in names if name.endswith(f"/{member}")]
    if len(found) == 1:
        return found[0]
    if wanted == LINK_FILES:
        raise choose_part("file of the zip", "member", list(dict.fromkeys([*found, *names])))
    raise ValueError(f"unpack the zip, and give one of its files: {listing(names, 20)}")
