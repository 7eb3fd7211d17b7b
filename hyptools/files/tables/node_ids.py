"""Which column of a table of nodes holds the ids that the links use.

Naming many nodes is not enough: row numbers, ranks and zones equal numbered nodes by chance.
"""

from typing import NamedTuple

from ..columns.names import (
    CODE,
    COUNTER,
    ENDS_IN_ID,
    ID_NAMES,
    LABEL_NAMES,
    is_called_id,
    name_or_position,
    simple,
)
from ..columns.rows import Row
from ..columns.text import are_numbers, listing, quote
from ..question import Proposal, Unclear, propose

# The values of `node_id` for a table without ids, each with the number of the first row.
ROW_NUMBERS = {"rows from 0": 0, "rows from 1": 1}
# A column competes if it names this share of the nodes that the best column names.
ENOUGH_FOR_ID = 0.5
ENOUGH_FOR_OTHERS = 0.75


class Candidate(NamedTuple):
    """A column, with the node that each of its cells names."""

    column: int
    name: str
    nodes: list[str | None]  # for each row; None if the network has no such node

    @property
    def found(self) -> set[str]:
        return set(filter(None, self.nodes))

    @property
    def has_repeats(self) -> bool:
        return len(self.found) < len(self.nodes) - self.nodes.count(None)

    @property
    def may_hold_ids(self) -> bool:
        """A column of ids may repeat a node by mistake, but a column of groups repeats many."""
        is_mostly_distinct = len(self.found) > ENOUGH_FOR_OTHERS * len(self.nodes)
        is_id = simple(self.name) in ID_NAMES or (self.is_called_id and is_mostly_distinct)
        return is_id or not self.has_repeats

    @property
    def is_called_id(self) -> bool:
        """A name, a team or a country identifies a node only if it is given in words."""
        is_name = simple(self.name) in (*LABEL_NAMES, "team", "country", "city")
        return not are_numbers(self.found) if is_name else is_called_id(self.name)


def find_id_column(names: list[str], rows: list[Row], node_called: dict[str, str]) -> int:
    """The only column that fits. `node_called` has the node for each way to write its id."""
    distinct = list({tuple(row.cells): row for row in rows}.values())
    width = len(names) or max(len(row.cells) for row in rows)
    columns = [
        Candidate(i, names[i] if names else "", [node_called.get(row.cell(i)) for row in distinct])
        for i in range(width)
    ]
    possible = [c for c in columns if c.found and c.may_hold_ids]
    # A repeat in what must be the column of ids is an error in the table, and is reported later.
    possible = possible or [c for c in columns[:1] if c.found]
    possible.sort(key=lambda c: (not c.is_called_id, is_counter(c.name), -len(c.found)))
    nodes = set(node_called.values())
    by_row = [
        name
        for name, first in ROW_NUMBERS.items()
        if nodes <= {node_called.get(str(first + k)) for k in range(len(rows))}
    ]

    fitting = best_fitting(possible)
    if len(fitting) == 1 and not may_be_chance(fitting[0], columns, len(nodes), bool(by_row)):
        return fitting[0].column

    proposals = [as_proposal(c, names, distinct) for c in possible]
    for name in by_row:
        first_row = f"{ROW_NUMBERS[name]} is {listing(rows[0].cells, 3)}"
        proposals.append(propose(f"the links give numbers of rows, so {first_row}", node_id=name))
    problem = "it is unclear which column holds the ids" if possible else "it names no node"
    expected = max(columns, key=lambda c: c.is_called_id).column
    texts = [row.cell(expected) for row in rows]
    raise Unclear(
        f"{problem} (the links have {listing(sorted(nodes), 3)}, and the column "
        f"{quote(name_or_position(expected, names))} has {listing(texts, 3)})",
        *proposals,
    )


def best_fitting(possible: list[Candidate]) -> list[Candidate]:
    """The columns with the best claim. Of those that give each row the same node, only one."""
    most = max((len(c.found) for c in possible), default=0)
    called_id = [c for c in possible if c.is_called_id and len(c.found) >= ENOUGH_FOR_ID * most]
    fitting = called_id or [c for c in possible if len(c.found) >= ENOUGH_FOR_OTHERS * most]
    fitting = [c for c in fitting if not c.has_repeats] or fitting[:1]
    return fitting[:1] + [c for c in fitting[1:] if c.nodes != fitting[0].nodes]


def may_be_chance(best: Candidate, columns: list[Candidate], N: int, rows_fit: bool) -> bool:
    """Whether a column may equal the labels of the N nodes without holding their ids."""
    rows = len(best.nodes)
    # Words and large numbers are not equal by chance, unless only a few of them are.
    are_small = are_numbers(best.found) and all(len(x) <= len(str(rows)) + 1 for x in best.found)
    if simple(best.name) in ID_NAMES or (not are_small and 2 * len(best.found) >= min(rows, N)):
        return False
    others = [c for c in columns if c is not best]
    if any(simple(c.name) in ID_NAMES for c in others):
        return True
    if best.is_called_id:
        return False
    unmatched = [simple(c.name) for c in others if not c.found]
    if any(ENDS_IN_ID.fullmatch(name) and not name.endswith("code") for name in unmatched):
        return True
    is_first = all(is_counter(c.name) for c in columns[: best.column])
    if is_counter(best.name):
        # Row numbers from 0 fit nearly all of the nodes that are numbered from 1.
        return (rows_fit and len(best.found) < N) or not (is_first or best.name)
    is_code = bool(CODE.search(simple(best.name)))
    return is_code or not is_first or len(best.found) < ENOUGH_FOR_OTHERS * N


def is_counter(name: str) -> bool:
    return bool(COUNTER.fullmatch(simple(name)))


def as_proposal(candidate: Candidate, names: list[str], rows: list[Row]) -> Proposal:
    node, row = next(pair for pair in zip(candidate.nodes, rows) if pair[0])
    description = (
        f"this column names {len(candidate.found):,} of the nodes, "
        f"and {quote(node)} is {listing(row.cells, 3)}"
    )
    return propose(description, node_id=name_or_position(candidate.column, names))
