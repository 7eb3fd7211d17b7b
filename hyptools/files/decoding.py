"""From bytes to text: encodings and line ends."""

import codecs
import re

from .._core.wording import option
from .columns.text import quote
from .draft import Facts
from .question import Unclear, propose

OLD_EXCEL = b"\xd0\xcf\x11\xe0"
OTHER_ARCHIVES = rb"(?s)BZh\d1AY&SY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|.{257}ustar[\0 ]"
BYTE_ORDER_MARKS = {  # UTF-32 comes first, because its little-endian mark starts like UTF-16's
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
    "utf-8": (codecs.BOM_UTF8,),
}
ENCODINGS = {
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1252": "Western",
    "gbk": "Chinese",
}
SAMPLE_BYTES = 400  # enough to see whether every other byte is zero
# Western text has a few accents among plain letters. Other scripts, read as Western, give long
# runs of accents, or symbols inside words. "Ã©" and the like are UTF-8 in a damaged file.
NOT_WESTERN = r"[^\0-\x7f\xa0]{4}|\ufffd|[£¥¯³¹¼½¾¿±¶][a-z]|[a-z][¹¼¾]|Ã[^\0-\x7f]"


def decode(data: bytes | str, encoding: str | None, facts: Facts) -> str:
    """Return text with plain line ends, and without a byte-order mark or a Markdown fence."""
    text = data if isinstance(data, str) else decode_bytes(data, encoding, facts)
    text = text.lstrip("\ufeff").rstrip("\x1a")  # DOS ends a file with \x1a
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise ValueError(
            f"line {line}: a zero byte; this is not text, or it needs {option('encoding')}"
        )
    if text.lstrip().startswith("```"):
        text = re.sub(r"(?m)^```\w*$", "", text)
    return text


def decode_bytes(data: bytes, encoding: str | None, facts: Facts) -> str:
    if data.startswith(OLD_EXCEL):
        raise ValueError("old or encrypted Excel files are not supported; save it as .xlsx")
    if re.match(OTHER_ARCHIVES, data):
        raise ValueError("only .gz and .zip are opened; unpack this archive first")
    marked = (name for name, marks in BYTE_ORDER_MARKS.items() if data.startswith(marks))
    encoding = next(marked, None) or encoding or guess_encoding(data, facts)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise wrong_encoding(error, encoding) from None
    except LookupError:
        raise ValueError(
            f"unknown encoding {encoding!r}; pass another {option('encoding')}"
        ) from None


def guess_encoding(data: bytes, facts: Facts) -> str:
    sample = data[:SAMPLE_BYTES]
    for start, name in ((1, "utf-16-le"), (0, "utf-16-be")):
        if sample[start::2].count(0) > len(sample) / 4:  # more than half of every other byte
            return name
    declared = re.match(rb"\s*<\?xml[^>]*encoding=[\"'](?!(?i:utf))([\w-]+)", data)
    if declared:
        return declared[1].decode()
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        if re.search(NOT_WESTERN, data.decode("cp1252", "replace")):
            raise wrong_encoding(error, "UTF-8") from None
        remedy = f"pass {option('encoding')} if names look wrong"
        facts["encoding"] = f"guessed cp1252 (Western Windows); {remedy}"
        return "cp1252"
    return "utf-8"


def wrong_encoding(error: UnicodeDecodeError, encoding: str) -> Unclear:
    """The question shows what each encoding makes of the text at which this one has failed."""
    start = error.object.rfind(b"\n", 0, error.start) + 1
    sample = error.object[start : start + SAMPLE_BYTES].partition(b"\n")[0].strip()
    line = len(error.object[: error.start + 1].splitlines())
    return Unclear(
        f"line {line}: the text is not {encoding}; {option('encoding')} names another",
        *(
            propose(f"{script}, which gives {quote(sample.decode(name, 'replace'))}", encoding=name)
            for name, script in ENCODINGS.items()
        ),
    )
