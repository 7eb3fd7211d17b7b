"""The spreadsheet for the lecturer, and a page of feedback for each student."""

import csv
import html
import io
from itertools import count
from pathlib import Path

from ..._core.storage import as_spreadsheet_text, write_atomically
from ..exercises.catalogue import ENTRIES
from ..exercises.verdict import COLORS, UNTRIED
from .notebook import Marks

PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Feedback on {file}</title>
<style>
body {{ font: 16px/1.5 system-ui, sans-serif; max-width: 46em; margin: 2em auto; padding: 0 1em; }}
h1 {{ font-size: 1.5em; }}
h2 {{ font-size: 1.2em; }}
p, li {{ white-space: pre-wrap; overflow-wrap: anywhere; }}
.verdict {{ border-left: 4px solid; padding: 2px 12px; }}
</style>
<h1>{result}</h1>
<p>{file}</p>
{body}
<p>Marking runs a notebook from the top in a new kernel, and tries its functions also on inputs \
that the lesson does not show.</p>
</html>
"""


def save(path: Path, content: bytes) -> Path:
    """Write a file, and return its path. If it cannot be replaced, write one beside it.

    Windows does not let a file be replaced while it is open in Excel.
    """
    try:
        write_atomically(path, content)
    except OSError:
        others = (path.with_stem(f"{path.stem} ({number})") for number in count(2))
        path = next(other for other in others if not other.exists())
        write_atomically(path, content)
    return path


def spreadsheet(rows: list[Marks]) -> bytes:
    """The rows as CSV, with one column for each exercise that any of them has."""
    entries = [entry for entry in ENTRIES if any(entry.name in row.verdicts for row in rows)]
    text = io.StringIO()
    writer = csv.writer(text)
    headings = [f"{entry.label} {entry.name}" for entry in entries]
    writer.writerow(["file", "passed", "total", "lesson", "student", "id", *headings, "note"])
    for row in rows:
        statuses = {name: verdict.status for name, verdict in row.verdicts.items()}
        # Where the exercises are unknown, "0 of 0" would look like a mark.
        score = [row.passed, len(row.verdicts)] if row.verdicts else ["", ""]
        cells = [row.file, *score, row.lesson, row.student.name, row.student.id]
        cells += [statuses.get(entry.name, "") for entry in entries]
        cells.append(" ".join(" ".join(row.notes).split()))
        writer.writerow(map(as_spreadsheet_text, cells))
    # Excel takes a file for UTF-8 only if it starts with a byte-order mark.
    return text.getvalue().encode("utf-8-sig", "backslashreplace")


def write_feedback(folder: Path, marks: Marks) -> None:
    """Write a page that has the place and the name in `folder` that the notebook had."""
    parts = []
    for verdict in marks.verdicts.values():
        color = COLORS.get(verdict.status, COLORS[UNTRIED])
        heading = html.escape(f"{verdict.title}: {verdict.status}.")
        parts.append(
            f'<p class="verdict" style="border-color: {color}">'
            f"<b>{heading}</b> {html.escape(verdict.message)}</p>"
        )
    if marks.notes:
        items = "".join(f"<li>{html.escape(note)}</li>" for note in marks.notes)
        parts.append(f"<h2>Notes</h2>\n<ul>{items}</ul>")
    result = f"{marks.passed} of {len(marks.verdicts)} exercises passed"
    page = PAGE.format(
        file=html.escape(marks.file),
        result=result if marks.verdicts else "Not marked",
        body="\n".join(parts),
    )
    path = (folder / marks.file).with_suffix(".html")
    path.parent.mkdir(parents=True, exist_ok=True)
    save(path, page.encode("utf-8", "backslashreplace"))
