"""Delimited text to a table of cells: the delimiter, quotes and comments."""

import csv
import io
import re
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from ..._core.wording import option
from ..columns.names import link_columns
from ..columns.rows import Row
from ..columns.text import clean, is_number, is_zero, listing
from ..draft import Facts, check_link_count
from ..question import Unclear

MOST_TITLE_LINES = 30  # a header is looked for no further down
ROWS_SHOWN = 6  # with a question
SAMPLE_LINES = 1000  # a guess about the layout reads no more, so that it is quick
SAMPLE_CHARACTERS = 100_000
WIDE_MATRIX = 1000  # cells in a row; no list of links has so many
DELIMITERS = "\t;,|"  # in the order in which they are tried
KONECT = ("sym", "asym", "bip")  # its words for undirected, directed and bipartite

COMMENT = re.compile(r"[ \t]*([#%]+|//)([ \t]|$)")
IS_FALSE = r"\W*[:=]\W*(false|no|0)\b"
UNDIRECTED = rf"(?<!not )(?<!not an )(un|non)-?directed(?!{IS_FALSE})|\bdirected{IS_FALSE}"
# A quoted name, a comment, the {...} that networkx writes after a link, or a run of non-spaces.
WORD = re.compile(r"""\"([^"]*)"(?!\S)|'([^']*)'(?!\S)|#[ \t].*|(\{(?:'.*)?\}$|[^ \t]+)""")
# A label such as (0, 1), which networkx gives the nodes of a grid and writes without quotes.
ITEM = r"(?:[-\w.]+(?:\([-\w.]+\))?|'[^']*'|\([^()]*\))"
TUPLE = re.compile(rf"(?<![^ \t,;|])\({ITEM}(?:, {ITEM})+\)(?![^ \t,;|])")
STARTS_WITH_TUPLE = re.compile(rf"(\w+[ \t,;|])?{TUPLE.pattern}")
PLAIN_LINE = re.compile(r"[\w. \t+-]*", re.ASCII)  # nothing in it needs WORD or `clean`


@dataclass
class Table:
    rows: list[Row]
    delimiter: str = ""  # " " stands for any run of spaces and tabs, and "" for a worksheet
    comments: list[Row] = field(default_factory=list)  # those above the first row
    facts: Facts = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)  # the text of all comments and titles
    frame: Any = None  # the DataFrame that the rows come from
    titles: int = 0  # rows that were skipped above the header
    starts_quoted: bool = False  # the last row starts with a quote
    delimited_comment: bool = False  # the last comment above the rows contains the delimiter
    is_adjacency_list: bool = False  # something besides the cells says so

    def skip_titles(self, count: int) -> None:
        titles = [" ".join(row.cells).strip() for row in self.rows[:count]]
        if titles:
            self.facts["skipped_title_lines"] = listing(titles)
            self.rows = self.rows[count:]
            self.titles += count
            self.remarks = self.remarks + titles

    @contextmanager
    def shown_in_questions(self) -> Iterator[None]:
        """Add the first rows, from below any titles, to a question that is raised about them."""
        rows = self.rows
        try:
            yield
        except Unclear as unclear:
            unclear.rows = [row.cells for row in rows[self.titles : self.titles + ROWS_SHOWN]]
            raise

    def declared(self) -> str | None:
        """What the first remark on the matter says of the direction. KONECT's is "% sym"."""
        for remark in self.remarks:
            remark = " ".join(remark.lower().split())
            konect = re.fullmatch(r"(a?sym|bip)( \w+)?", remark)
            if konect:
                return konect[1]
            if re.search(UNDIRECTED, remark):
                return "undirected"
            if re.match(r"directed( \w+)?( graph| network|$)", remark):
                return "directed"
        return None


def make_row(line: int, cells: list[str]) -> Row:
    # A label occurs in many rows; `intern` keeps one copy of it in memory.
    cells = [sys.intern(clean(cell)) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return Row(line, cells)


def lines_of(text: str) -> list[tuple[int, str]]:
    """The numbered lines that are neither empty nor a comment."""
    lines = enumerate(map(clean, text.split("\n")), 1)
    return [(i, line) for i, line in lines if line and line[0] not in "#%"]


def usual_width(rows: list[Row]) -> int:
    """The commonest number of cells; later rows win a tie, since titles come first."""
    if not rows:
        return 0
    return Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0]


def words(line: str) -> list[str]:
    """The cells of a line in which spaces separate them."""
    return [match[match.lastindex] for match in WORD.finditer(line.rstrip()) if match.lastindex]


def split(lines: list[str], delimiter: str) -> list[Row]:
    """Return the rows that are neither empty nor plainly a comment."""
    in_quotes = False  # inside a quoted cell that spans lines, "#" starts no comment
    kept = []
    for line in lines:
        is_comment = not in_quotes and COMMENT.match(line)
        if not is_comment and delimiter in ",;" and line.count('"') % 2:
            in_quotes = not in_quotes and bool(re.search('(^|[,;]) *"', line))
        kept.append("" if is_comment else line)
    if delimiter == " ":
        rows = [split_at_spaces(number, line) for number, line in enumerate(kept, 1)]
    else:
        rows = split_csv("\n".join(kept), delimiter, csv.QUOTE_MINIMAL)
    return [row for row in rows if row.cells]


def split_at_spaces(number: int, line: str) -> Row:
    if PLAIN_LINE.fullmatch(line):  # most lines of a large file; this way is much quicker
        return Row(number, list(map(sys.intern, line.split())))
    if not re.search(r"[ \t]", line.strip()):  # copied from a web page, with no-break spaces
        line = line.replace("\xa0", " ")
    return make_row(number, words(line))


def split_csv(text: str, delimiter: str, quoting: Any) -> list[Row]:
    tight = re.sub(rf'" +(?={re.escape(delimiter)}|\n|$)', '"', text)  # csv refuses `"a" ,`
    reader = csv.reader(
        io.StringIO(tight), delimiter=delimiter, quoting=quoting, skipinitialspace=True, strict=True
    )
    rows = []
    line = 1
    try:
        for cells in reader:
            rows.append(make_row(line, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        if delimiter == "\t" and quoting != csv.QUOTE_NONE:  # tab files often quote nothing
            return split_csv(text, delimiter, csv.QUOTE_NONE)
        raise ValueError(
            f"line {line}: a quote is misplaced or never closed ({error}); "
            f"correct it, or pass {option('delimiter')}"
        ) from None
    return rows


def has_lists_in_cells(lines: list[str]) -> bool:
    """Whether commas make columns of all lines, so that "Bram;Cleo" is a list inside a cell."""
    counts = {line.count(",") for line in lines}
    return len(counts) == 1 and counts != {0} and not any(re.search(r";.*,", s) for s in lines)


def guess_delimiter(lines: list[str]) -> str:
    """The first of tab, semicolon, comma and bar that splits most lines; otherwise spaces."""
    sample = [line[:WIDE_MATRIX] for line in lines[:SAMPLE_LINES]]
    sample = [line for line in sample if line.strip() and not COMMENT.match(line)]
    # What stands between quotes separates nothing.
    sample = [re.sub(r'"[^"]*"', lambda m: re.sub(r"\W", "_", m[0]), line) for line in sample]
    for line in sample[:MOST_TITLE_LINES]:  # a known header settles it
        for delimiter in DELIMITERS:
            if link_columns(line.split(delimiter)):
                return delimiter
    if all(re.fullmatch(r"([^\s,;|]+ +){2,}[\d.,-]+ *", line) for line in sample[1:] or sample):
        return " "  # any comma here is a decimal comma
    word_counts = {len(words(line)) for line in sample}
    for delimiter in DELIMITERS:
        trimmed = [line.strip(delimiter + " ") for line in sample]
        splits = [delimiter in line for line in trimmed if line]
        if not splits:
            continue
        if delimiter == "\t" and len(word_counts) == 1 and not all(splits):
            continue  # tabs on some lines, spaces on others
        if delimiter == ";" and not splits[0] and has_lists_in_cells(sample):
            continue
        if 2 * sum(splits) + splits[-1] > len(splits):  # most lines; the last one decides a tie
            return delimiter
    if word_counts <= {0, 1}:  # spaces cannot help, so any other will do
        return next((mark for mark in ";,|" if any(mark in line for line in sample)), " ")
    return " "


def read_table(text: str, delimiter: str | None) -> Table:
    lines = text.split("\n")
    hint = re.fullmatch(r'"?sep=([^"\w])"?\W*', lines[0], re.I)  # Excel's own convention
    if hint:
        delimiter = delimiter or hint[1]
        lines[0] = ""
    if '"' not in text and any(map(STARTS_WITH_TUPLE.match, lines[:MOST_TITLE_LINES])):
        lines = [TUPLE.sub(r'"\g<0>"', line) for line in lines]
    delimiter = delimiter or guess_delimiter(lines)
    check_matrix_size(lines, delimiter)
    table = Table(without_comments(split(lines, delimiter), lines, delimiter), delimiter)
    if table.rows:
        table.starts_quoted = lines[table.rows[-1].line - 1].startswith('"')
    keep_comments(table, lines)
    return table


def check_matrix_size(lines: list[str], delimiter: str) -> None:
    """Refuse a matrix with too many links before all of its cells are made."""
    links = 0
    for line in (line for line in lines if len(line) > WIDE_MATRIX):
        cells = Counter(line.split(delimiter.strip() or None))
        if cells.total() > WIDE_MATRIX:
            links += sum(n for text, n in cells.items() if is_number(text) and not is_zero(text))
            check_link_count(links - len(lines) - cells.total(), "or more cells other than 0")


def without_comments(rows: list[Row], lines: list[str], delimiter: str) -> list[Row]:
    """Drop the rows that are comments: "#note" is one, but "#python,#data" links two hashtags."""
    unmarked = [row for row in rows if not row.cells[0].startswith(("#", "%"))]
    if len(unmarked) == len(rows):
        return rows
    has_hashtags = any(row.cell(1).startswith(("#", "%")) for row in rows)
    numbered = unmarked and all(is_number(row.cells[0]) for row in unmarked)
    if not has_hashtags and (numbered or delimiter == " "):
        return unmarked
    widest = max(len(row.cells) for row in unmarked or rows)

    def is_data(row: Row) -> bool:
        if not row.cells[0].startswith(("#", "%")):
            return True
        is_remark = re.search(UNDIRECTED, lines[row.line - 1].lower())
        return 2 <= len(row.cells) <= widest and not is_remark

    return [row for row in rows if is_data(row)]


def keep_comments(table: Table, lines: list[str]) -> None:
    """Comments may give the direction, or the names of the columns."""
    marks = ("#", "%", "//")
    comments = {i: s.strip() for i, s in enumerate(lines, 1) if s.lstrip().startswith(marks)}
    for row in table.rows if comments else []:
        comments.pop(row.line, None)
    if comments:
        table.facts["skipped_comments"] = listing(comments.values(), 3)
    for i, line in comments.items():
        line = line.lstrip("#%/ \t")
        table.remarks.append(line)
        if table.rows and i < table.rows[0].line:
            table.delimited_comment = table.delimiter != " " and table.delimiter in line
            cells = line.split(table.delimiter) if table.delimited_comment else words(line)
            table.comments.append(make_row(i, cells))
