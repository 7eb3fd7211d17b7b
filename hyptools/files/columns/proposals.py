"""Pairs of columns to propose as the ends of the links, where the table does not settle them."""

import re
from itertools import combinations

from ..question import MOST_READINGS, Proposal, propose
from .ends import FEWEST_ROWS, are_code_and_name, better_ends, is_time
from .names import END_NAMES, is_bookkeeping, name_or_position, names_nodes, twins
from .rows import Row
from .text import are_numbers, quote, says_no_value, without_point_zero

MOST_ROWS = 500  # spread over the table; these and the next limit keep the comparison quick
MOST_COLUMNS = 50
# A pair of columns with hardly more different pairs than labels gives each label one partner.
ONE_PARTNER = 1.1


def propose_ends(rows: list[Row], names: list[str], used: list[int]) -> list[Proposal]:
    """A reading for each of the likeliest pairs among the `used` columns, the best first."""
    sample = rows[:: 1 + len(rows) // MOST_ROWS]
    cells = {i: [without_point_zero(row.cell(i)) for row in sample] for i in used[:MOST_COLUMNS]}
    titles = {i: names[i] if names else "" for i in cells}
    alone = {i: score_of_column(cells[i], titles[i]) for i in cells}
    better = better_ends(rows, used)

    scores = {}
    for i, j in combinations(cells, 2):
        scores[i, j] = alone[i] + alone[j] + score_of_pair(cells[i], cells[j])
        scores[i, j] += are_alike(titles[i], titles[j]) / 2
    if better in scores and better and not are_code_and_name(rows, *better):
        scores[better] += 1
    ranked = sorted(scores, key=lambda pair: -scores[pair])[:MOST_READINGS]
    ranked[1:] = [pair for pair in ranked[1:] if scores[pair] > max(scores[ranked[0]] / 2, 0)]
    directed = twins(names, END_NAMES)
    return [
        propose(
            f"each row is a link, such as {quote(rows[0].cell(i))} to {quote(rows[0].cell(j))}",
            source=name_or_position(i, names),
            target=name_or_position(j, names),
        )
        for i, j in (pair[::-1] if pair[::-1] in directed else pair for pair in ranked)
    ]


def score_of_column(cells: list[str], name: str) -> float:
    """Above 0 for a column like one of nodes; below it for gaps, measurements and times."""
    labels = {cell for cell in cells if not says_no_value(cell)}
    gaps = sum(cell not in labels for cell in cells) / len(cells)
    is_numeric = are_numbers(labels)
    is_measured = is_numeric and any(re.search(r"[.,]\d*[1-9]|-", label) for label in labels)
    is_constant = len(labels) < 2 and len(cells) >= FEWEST_ROWS
    has_names = bool(re.search("(?i)name$|symbol$", name))
    if is_measured or is_constant or is_time(labels) or is_bookkeeping(name):
        return -1
    return (max(2 * has_names, names_nodes(name)) + (not is_numeric)) / 4 - 2 * gaps


def score_of_pair(first: list[str], second: list[str]) -> float:
    """High if two columns share labels but differ within rows, and tell the rows apart."""
    sources, targets, pairs = set(first), set(second), set(zip(first, second))
    loops = sum(u == v for u, v in pairs) / len(pairs)
    shared = max(len(sources & targets) / len(sources | targets) - loops, 0)
    # An insect has one family, and a code one name: such a column describes the other.
    if len(pairs) <= ONE_PARTNER * max(len(sources), len(targets)) and len(first) >= FEWEST_ROWS:
        return 2 * shared - 1
    return (1 + 4 * shared) * len(pairs) / len(first)


def are_alike(first: str, second: str) -> bool:
    """Whether two names end in the same word, as "insectName" and "plantName", or are twins."""
    words = [re.findall(r"[A-Z]?[a-z]+|[A-Z]+", name)[-1:] for name in (first, second)]
    return bool(words[0] and words[0] == words[1]) or bool(twins([first, second]))
