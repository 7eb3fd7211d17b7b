"""Which column holds the weights, and whether some rows say "no link"."""

import re

import networkx as nx

from .ends import MOMENT
from .names import CODE, WEIGHT_NAMES, is_bookkeeping, simple
from .rows import Ends, Row, column, pairs_in
from .text import are_numbers, is_number, is_zero, says_no_value

YES = ("true", "yes", "y", "t", "x")
NO = ("false", "no", "n", "f")
# Names of a column that says whether two nodes are linked.
TIE = re.compile(
    r"(is|has|are)?(\w*tie|link|edge|connect|relation|friend|advice|know|present|exist|adj|contact)"
    r"(s|d|ed|ion|ship|acent)?|y|label|[vx]3"
)
# Names of a column that says how much passes between two nodes, so that 0 means nothing does.
AMOUNT = re.compile(
    r"(n|num|total)?(trade|flow|amount|volume|(ex|im)port|migrant|call|e?mail|message|visit|trip|"
    r"passenger|interaction)s?(value|count|\d)?|n"
)
FEWEST_PAIRS = 6  # fewer pairs can be all the possible ones by chance
EVERY_PAIR = 0.9  # the coverage of a table of all pairs, from which a few rows may be missing
MANY_PAIRS = 0.5  # few real networks are this dense, so such a table may list non-links
FEWEST_COUNTS = 10  # pairs, before a 0 among other numbers than 1 is taken as a sign
MOST_CODES = 10  # a column with more different values measures something, and is no code

Pairs = set[tuple[str, str]]


def coverage(pairs: Pairs) -> float:
    """The share of the possible pairs that are listed, within each connected group of nodes.

    Possible are all sources with all targets, or else each two nodes in one order only.
    """
    G = nx.DiGraph([(u, v) for u, v in pairs if u != v])
    if not G:
        return 0.0
    ordered = unordered = 0
    for group in nx.weakly_connected_components(G):
        sources = {u for u in group if G.succ[u]}
        targets = {u for u in group if G.pred[u]}
        n = len(group)
        # A star or a triangle is complete by chance, so it is given more pairs than it can have.
        if n < 3 or min(len(sources), len(targets)) < 2:
            ordered += n * n
        else:
            ordered += len(sources) * len(targets) - len(sources & targets)
        unordered += n * n if n < 4 else n * (n - 1) // 2
    return max(G.size() / ordered, len(set(map(frozenset, G.edges))) / unordered)


def lists_every_pair(pairs: Pairs) -> bool:
    return len(pairs) >= FEWEST_PAIRS and coverage(pairs) >= EVERY_PAIR


def as_answer(text: str) -> str:
    """A cell as a number: "1" for yes, "0" for no or any zero, and "" for no answer."""
    if text.lower() in YES:
        return "1"
    if text.lower() in NO or is_zero(text):
        return "0"
    return "" if says_no_value(text) else text


def is_binary(answers: set[str]) -> bool:
    return all(re.fullmatch(r"|0|1([.,]0+)?", answer) for answer in answers)


def says_yes_and_no(texts: set[str], is_weight: bool) -> bool:
    """Whether a column with these texts says yes in some rows and no in others."""
    answers = {as_answer(text) for text in texts}
    positive = answers - {"", "0"}
    if not positive:
        return False
    if are_numbers(positive):
        return "0" in answers or ("" in answers and (is_weight or is_binary(answers)))
    # Words among the answers are for the user to mend; they must not hide the column.
    return {"0", "1"} <= answers or any(text.lower() in ("0", "no", "none") for text in texts)


def usual_weight(rows: list[Row], names: list[str], ends: Ends, others: list[int]) -> int | None:
    """The column with the name of a weight; without a header, numbers right after the ends."""
    if names:
        # "Edge Weight" and "weight (kg)" count as "weight".
        place = {simple(re.sub(r"\(.*|\[.*|(?i:^edge|^link)", "", names[i])): i for i in others}
        return next((place[word] for word in WEIGHT_NAMES if word in place), None)
    if not others or others[0] < max(ends):
        return None
    texts = column(rows, others[0])
    has_numbers = any(is_number(text) or text.startswith("{'") for text in texts)  # networkx's {…}
    return others[0] if has_numbers and not all(map(MOMENT.fullmatch, texts)) else None


def may_be_code(rows: list[Row], i: int) -> bool:
    """Whether a column holds a few whole numbers, with 0 used repeatedly or beside -1."""
    texts = column(rows, i)
    whole = all(text.removeprefix("-").isdigit() for text in texts)
    zeros = sum(row.cell(i) == "0" for row in rows)
    return whole and len(texts) <= MOST_CODES and (zeros > 1 or {"0", "-1"} <= texts)


def is_incidental(names: list[str], ends: Ends, i: int) -> bool:
    """Whether column i numbers or dates the rows, as one before the ends does if it has no name."""
    return is_bookkeeping(names[i]) if names else i < max(ends)


def saying_no(rows: list[Row], names: list[str], ends: Ends, others: list[int]) -> list[int]:
    """Those of the `others` that say yes in some rows and no in the rest."""
    usual = usual_weight(rows, names, ends, others)
    columns = [i for i in others if not is_incidental(names, ends, i)]
    return [i for i in columns if says_yes_and_no(column(rows, i), i == usual)]


def possible_weights(
    rows: list[Row], names: list[str], ends: Ends, others: list[int], wanted: bool
) -> list[int | None]:
    """The columns that may say whether and how strongly two ends are linked, likeliest first.

    None stands for no column, so that every row is a link. If no weights are `wanted`, that is
    the answer, unless the table clearly lists pairs that are not linked.
    """
    usual = usual_weight(rows, names, ends, others)
    with_no = saying_no(rows, names, ends, others)
    if not with_no:
        return [usual if wanted else None]
    word = {i: simple(names[i]) if names else "" for i in others}
    answers = {i: set(map(as_answer, column(rows, i))) for i in with_no}
    ties = [i for i in with_no if TIE.fullmatch(word[i]) or AMOUNT.fullmatch(word[i])]
    codes = [i for i in with_no if CODE.search(word[i]) and are_numbers(answers[i] - {""})]
    rest = [i for i in others if i not in with_no and not is_incidental(names, ends, i)]
    measures = [i for i in rest if i == usual or measures_pairs(rows, ends, i)]
    measures.sort(key=lambda i: (i != usual, not AMOUNT.fullmatch(word[i])))

    pairs = pairs_in(rows, *ends)
    if lists_every_pair(pairs):
        # Some rows are surely no links, unless the zeros are codes beside the true weights.
        if names and usual in with_no and (wanted or not measures):
            return [usual]
        if len(with_no) == 1 and ties and usual in (None, *ties):
            return [*ties]
        are_flags = all(i in ties or is_binary(answers[i]) for i in with_no)
        if not measures and not codes and (are_flags or (wanted and len(with_no) == 1)):
            return [*with_no]
    elif usual is not None:
        if names or not may_be_code(rows, usual):
            return [usual if wanted else None]
        with_no, measures = [usual], []
    else:
        # Every row is a link, unless the table is so dense, or a name so clear, that it may not be.
        dense = coverage(pairs) >= (MANY_PAIRS if len(pairs) >= FEWEST_PAIRS else 1)
        counts_too = dense and len(pairs) >= FEWEST_COUNTS
        with_zeros = [i for i in with_no if "0" in answers[i]]
        with_no = [i for i in with_zeros if counts_too or is_binary(answers[i])]
        if not with_no or not (dense or not names or any(TIE.fullmatch(word[i]) for i in with_no)):
            return [None]
    likeliest = [*(i for i in with_no if i in ties), *measures[:2]][:3]
    return [*likeliest, None, *(i for i in with_no if i not in likeliest)] if wanted else [None]


def measures_pairs(rows: list[Row], ends: Ends, i: int) -> bool:
    """Whether column i has a number for each row that is no time, and no property of one end."""
    texts = column(rows, i) - {""}
    if not all(re.search(r"\d", text) for text in texts) or all(map(MOMENT.fullmatch, texts)):
        return False
    return all(len(pairs_in(rows, end, i)) > len(column(rows, end)) for end in ends)


def direction_column(
    rows: list[Row], names: list[str], others: list[int]
) -> tuple[int, list[bool]] | None:
    """A column such as Gephi's "Type", and for each row whether its link is undirected."""
    kinds = {"directed": False, "undirected": True, "mutual": True}
    meanings = {
        "type": kinds,
        "direction": kinds,
        "directed": {"true": False, "false": True, "1": False, "0": True},
    }
    for i in others if names else []:
        meaning = meanings.get(simple(names[i]))
        if meaning and {text.lower() for text in column(rows, i)} <= {*meaning, ""}:
            return i, [meaning.get(row.cell(i).lower(), False) for row in rows]
    return None
