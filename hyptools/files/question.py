"""What the reader does when a file can be read in several ways: it tries them, and asks.

A parser lists the possible readings as Proposals, each a set of options for `read_network`, and
raises Unclear. `ask` reads the file once with each, and makes a Question of those that work.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import networkx as nx

from .._core.wording import option, options
from .columns.text import MOST_LISTED, listing, quote

MOST_READINGS = 4
MOST_TRIALS = 10  # each reads the whole file again


class Proposal(NamedTuple):
    """A reading that has not been tried yet."""

    description: str
    options: dict[str, Any]


class Reading(NamedTuple):
    """A reading that works, if its `options` are added to those of the call, or replace them."""

    description: str
    options: dict[str, Any]
    nodes: int
    links: int

    def __str__(self) -> str:
        counts = f"{self.nodes:,} node{'s' * (self.nodes != 1)}, "
        counts += f"{self.links:,} link{'s' * (self.links != 1)}"
        return f"{options(**self.options)}: {self.description} ({counts})"


class Unclear(ValueError):
    """Raised by a parser, with the likeliest proposal first. It never reaches the user."""

    def __init__(self, question: str, *proposals: Proposal) -> None:
        super().__init__(question)
        self.proposals = proposals
        self.rows: list[list[str]] = []


class Question(ValueError):
    """The file can be read only when the user has chosen one of the `readings`.

    Attributes
    ----------
    question : str
        What is unclear.
    readings : list of Reading
        At most four, the likeliest first. Each has been tried.
    rows : list of lists of str
        The first rows of the table, with its header. Empty if the file is no table.
    """

    def __init__(
        self, question: str, readings: Sequence[Reading] = (), rows: Sequence[list[str]] = ()
    ) -> None:
        self.question = question
        self.readings = list(readings)
        self.rows = list(rows)
        if len(readings) == 1:
            question += f". It can be read with {readings[0]}"
        elif readings:
            question = "\n  ".join([f"{question}. Choose one of", *map(str, readings)])
        super().__init__(question)


def propose(description: str, **options: Any) -> Proposal:
    return Proposal(description, options)


def choose_part(what: str, name: str, parts: Sequence[str]) -> Unclear:
    """The question which of the `parts` of a file the option `name` is to choose."""
    return Unclear(
        f"choose a {what} with {option(name)}; there are: {listing(parts, MOST_LISTED)}",
        *(Proposal(f"the {what} {quote(part)}", {name: part}) for part in parts),
    )


@contextmanager
def errors_in(file: str) -> Iterator[None]:
    """Say which of several files an error is about."""
    try:
        yield
    except ValueError as error:
        error.args = (f"in {file}: {error}",)
        raise


def ask(unclear: Unclear, read: Callable[[dict[str, Any]], nx.Graph]) -> ValueError:
    """Try the proposals with `read`. The error to raise offers only those that give a network."""
    readings: list[Reading] = []
    question = str(unclear)
    waiting = list(enumerate(unclear.proposals))  # each with its rank; the likeliest has 0
    for trial in range(MOST_TRIALS):
        if not waiting or len(readings) == MOST_READINGS:
            break
        waiting.sort(key=lambda item: item[0])
        rank, proposal = waiting.pop(0)
        try:
            G = read(proposal.options)
            readings.append(Reading(*proposal, len(G), G.number_of_edges()))
        except ValueError as error:
            answers = error.proposals if isinstance(error, Unclear) else ()
            waiting += enumerate(continued(proposal, answers), rank)
            # The user may prefer to correct whatever stops the likeliest reading.
            if trial == 0 and not answers and str(error) != question:
                question += f". One reading ({proposal.description}) stops here: {error}"
    return Question(question, readings, unclear.rows) if readings else ValueError(question)


def continued(first: Proposal, answers: Iterable[Proposal]) -> list[Proposal]:
    """A proposal that has led to a second question, joined with each answer to that."""
    return [
        Proposal(f"{first.description}; {answer.description}", first.options | answer.options)
        for answer in answers
        if first.options.keys().isdisjoint(answer.options)
    ]
