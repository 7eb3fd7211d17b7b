"""Whether a table is a matrix between two kinds of node, such as plants and their pollinators."""

from .names import likely_ends
from .rows import Row, column, is_unique
from .text import are_numbers, is_number, is_zero, says_no_value

FEWEST_COLUMNS = 3  # two columns of numbers beside a label are more often a target and a weight
# The share of cells that must say "no link". A table of measurements, such as the population of
# each country in each year, has the same shape as a matrix, but hardly any zeros.
FEWEST_ZEROS = 0.25


def is_cross_table(names: list[str], rows: list[Row]) -> bool:
    """Whether the values look like those of a matrix, whatever the labels of its rows."""
    if len(names) < FEWEST_COLUMNS or len(rows) < 2 or not is_unique(rows, 0):
        return False
    labels = column(rows, 0)
    if "" in labels or likely_ends(names):
        return False
    cells = [row.cell(j) for row in rows for j in range(1, len(names) + 1)]
    no_link = {text for text in set(cells) if says_no_value(text) or is_zero(text)}
    link = set(cells) - no_link
    if not link or not all(is_number(text) and text[0] != "-" for text in link):
        return False
    # Beside numbered rows, other numbers than 1 may be nodes, as in "id, friend1, friend2".
    if are_numbers(labels) and not link <= {"1", "1.0"}:
        return False
    return sum(text in no_link for text in cells) >= FEWEST_ZEROS * len(cells)
