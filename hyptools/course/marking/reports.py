"""The spreadsheet for the lecturer, and a page of feedback for each student."""

import csv
import html
import io
from pathlib import Path

from ..._core.storage import as_spreadsheet_text, write_atomically
from ..exercises.catalogue import ENTRIES
from ..exercises.checking import COLORS, UNTRIED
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
<h1>{passed} of {total} exercises passed</h1>
<p>{file}</p>
{body}
<p>The notebook was run from the top in a new kernel. Functions were also tried on inputs that \
the lesson does not show.</p>
</html>
"""


def write_table(path: Path, rows: list[Marks]) -> None:
    """One row for each notebook, and one column for each exercise that any of them has."""
    entries = [entry for entry in ENTRIES if any(entry.name in row.verdicts for row in rows)]
    text = io.StringIO()
    writer = csv.writer(text)
    headings = [f"{entry.label} {entry.name}" for entry in entries]
    writer.writerow(["file", "passed", "total", "lesson", *headings, "note"])
    for row in rows:
        statuses = {name: verdict.status for name, verdict in row.verdicts.items()}
        cells = [row.file, row.passed, len(row.verdicts), row.lesson]
        cells += [statuses.get(entry.name, "") for entry in entries]
        cells.append(" ".join(" ".join(row.notes).split()))
        writer.writerow(map(as_spreadsheet_text, cells))
    # Excel takes a file for UTF-8 only if it starts with a byte-order mark.
    write_atomically(path, text.getvalue().encode("utf-8-sig", "backslashreplace"))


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
        parts.append(f"<h2>What went wrong when it was run</h2>\n<ul>{items}</ul>")
    page = PAGE.format(
        file=html.escape(marks.file),
        passed=marks.passed,
        total=len(marks.verdicts),
        body="\n".join(parts),
    )
    path = (folder / marks.file).with_suffix(".html")
    path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, page.encode("utf-8", "backslashreplace"))
