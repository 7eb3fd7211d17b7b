"""Which two columns hold the ends of the links. Without evidence there is no answer.

The main evidence is that the two ends of links draw on the same labels (`overlap`), but are
seldom equal within a row (`loop_share`).
"""

import math
import re

from .names import (
    CHOICE,
    COUNTER,
    END_NAMES,
    GROUP_NAMES,
    ID_NAMES,
    LABEL_NAMES,
    MADE_UP,
    WEIGHT_NAMES,
    is_bookkeeping,
    is_index,
    likely_ends,
    link_columns,
    names_nodes,
    simple,
    twins,
)
from .rows import Ends, Row, column, is_unique, loop_share, overlap, pairs_in
from .text import are_numbers

# Levels of overlap. They are judgements, checked against the files in tests/files.
SOME_OVERLAP = 0.25  # low, because in a directed network many nodes occur at one end only
CLEAR_OVERLAP = 0.3  # needed to pass over the first column, which is usually an end
STRONG_OVERLAP = 0.6  # needed to pass over both, or where small numbers may meet by chance
FULL_OVERLAP = 0.8  # nearly the same labels; evidence even in a table with self-loops
FEW_LOOPS = 0.02  # self-loops are rare, but two other columns (sex of each end) often agree

FEWEST_ROWS = 3  # in fewer rows, any column is unique or binary by chance
ALL_PAIRS_OF_THREE = 9  # the smallest table of all pairs that is not just a few self-loops
LONG_COUNT = 10  # from this many rows on, a column 1, 2, 3, ... hardly arises by chance
MOST_RELATIONS = 3  # words such as "likes" and "dislikes" in the column between two ends
WIDEST_LIST = 4  # source, target, weight, time; more unnamed numbers are probably a matrix
YEARS = range(1900, 2101)
SHORTEST_TICK = 10  # numbers with a common divisor this large are the readings of a clock

# A date, a time of day, or seconds since 1970.
MOMENT = re.compile(r"\d{1,4}([-/.])\d\d?\1\d{1,4}([ T].*)?|\d\d?:\d\d(:\d\d)?|(1\d|[6-9])\d{8}")


def find_ends(rows: list[Row], names: list[str], used: list[int]) -> Ends | None:
    """The source and target columns, or None if the table does not show which they are.

    `names` is empty without a header. `used` lists the columns that are not empty.
    """
    named = link_columns(names)
    if named or len(used) < 2:
        return named
    if names and len(used) > 2 and is_index(names[used[0]]) and are_numbers(column(rows, used[0])):
        used = used[1:]
    ends = by_names(rows, names, used) if names else by_values(rows, used)
    if ends is None or describes_nodes(rows, names, ends):
        return None
    if len(used) > 2 and are_code_and_name(rows, *ends):
        return None
    return ends


def by_names(rows: list[Row], names: list[str], used: list[int]) -> Ends | None:
    rest = without_bookkeeping(rows, names, used)
    if all(MADE_UP.fullmatch(simple(names[i])) for i in rest):
        return by_values(rows, rest)
    a, b = rest[:2]
    both_name_nodes = names_nodes(names[a]) and names_nodes(names[b])

    pairs = twins(names)
    likely = likely_ends(names)
    if not likely or (both_name_nodes and a not in likely and b not in likely):
        likely = next((pair for pair in pairs if set(pair) == {a, b}), None)
    if likely:
        has_third = likely in pairs and pairs[likely] + "3" in map(simple, names)  # "author3"
        # With several kinds of id, "-" stands where a node lacks this kind.
        has_gaps = len(pairs) > 1 and any("-" in column(rows, i) for i in likely)
        return None if has_third or has_gaps else likely
    if both_name_nodes:
        return a, b
    directed = list(twins(names, END_NAMES))  # such as "from_port" and "to_port"
    if directed and (len(directed) == 1 or overlap(rows, *directed[0])):
        return directed[0]

    if any(simple(names[i]) in ("", "weight") for i in (a, b)):
        return None
    if is_matrix_like(rows, rest) or is_matrix_like(rows, used):
        return None
    return (a, b) if first_two_are_ends(rows, names, used, rest) else None


def without_bookkeeping(rows: list[Row], names: list[str], used: list[int]) -> list[int]:
    """The columns after those at the start that number or date the rows."""
    rest = used
    while len(rest) > 2 and is_bookkeeping(names[rest[0]]):
        ids = column(rows, rest[0])
        counts_rows = len(ids) == len(rows) and all(map(str.isdigit, ids))
        if names_nodes(names[rest[0]]) and not counts_rows:
            break  # this "id" is a node's
        rest = rest[1:]
    return rest


def first_two_are_ends(rows: list[Row], names: list[str], used: list[int], rest: list[int]) -> bool:
    """Judge the first two columns of `rest` by their values, as their names tell nothing."""
    a, b = rest[:2]
    numeric = [are_numbers(column(rows, i)) for i in rest]
    two_of_words = not numeric[0] and not numeric[1]
    shared = overlap(rows, a, b)
    seldom_equal = loop_share(rows, a, b) <= FEW_LOOPS

    # The plain shape of a list of links: two columns of one kind, and then only numbers.
    same_kind = two_of_words or (len(rest) == 3 and numeric[0] == numeric[1])
    ends_with_weight = len(rest) == 3 and simple(names[rest[2]]) in WEIGHT_NAMES
    if len(rest) > 2 and not ((same_kind or ends_with_weight) and all(numeric[2:])):
        needed = SOME_OVERLAP if two_of_words else STRONG_OVERLAP
        is_clear = shared >= needed and seldom_equal and len(rows) >= FEWEST_ROWS
        return is_clear and not is_unique(rows, a) and not better_ends(rows, rest)
    if rest == used:
        return not better_ends(rows, used)

    # What follows a time or an id need not be two ends: "year, country, population".
    if rest == used[1:] and COUNTER.fullmatch(simple(names[used[0]])) and two_of_words:
        return True
    return shared > FULL_OVERLAP or (shared >= SOME_OVERLAP and seldom_equal)


def by_values(rows: list[Row], used: list[int]) -> Ends | None:
    """Without names the ends come first, unless something speaks against that."""
    if len(used) > WIDEST_LIST and are_numbers(rows[-1].cells[1:]):
        return None
    if is_matrix_like(rows, used) or better_ends(rows, used):
        return None
    return used[0], used[1]


def is_matrix_like(rows: list[Row], used: list[int]) -> bool:
    """Whether the columns that would be the ends hold little but 0 and 1."""
    if len(used) < 3 or len(rows) < FEWEST_ROWS or not are_numbers(rows[-1].cells[1:]):
        return False
    first, second, third = (column(rows, i) <= {"0", "1"} for i in used[:3])
    return second and (len(used) > 3 or first or third)


def describes_nodes(rows: list[Row], names: list[str], ends: Ends) -> bool:
    """Whether each row is one node with its attributes, as under "id, name" or "name, group"."""
    if not names or len(rows) < FEWEST_ROWS or likely_ends(names):
        return False
    a, b = ends
    if not is_unique(rows, a) or CHOICE.search(simple(names[b])):
        return False
    if simple(names[b]) in GROUP_NAMES:  # numbered groups share labels with numbered nodes
        return True
    is_id = simple(names[a]) in (*ID_NAMES, *LABEL_NAMES)
    has_attributes = names_nodes(names[a]) and len(names) > 2  # "person, city, job"
    return (is_id or has_attributes) and not overlap(rows, a, b)


def are_code_and_name(rows: list[Row], i: int, j: int) -> bool:
    """Whether two columns name the same thing twice: each label always has the same partner."""
    pairs = pairs_in(rows, i, j)
    one_to_one = len(pairs) == len(column(rows, i)) == len(column(rows, j))
    repeated = FEWEST_ROWS <= len(pairs) <= len(rows) / 2
    return one_to_one and repeated and not overlap(rows, i, j)


def is_time(labels: set[str]) -> bool:
    """Dates, years, or the readings of a clock such as 20, 40, 60."""
    if not all(label.isdecimal() and len(label) < 9 for label in labels):  # longer: Unix time
        return all(map(MOMENT.fullmatch, labels))
    numbers = [int(label) for label in labels]
    if all(number in YEARS for number in numbers):
        return True
    return len(numbers) >= FEWEST_ROWS and math.gcd(*numbers) >= SHORTEST_TICK


def better_ends(rows: list[Row], used: list[int]) -> Ends | None:
    """Two columns that look more like the ends than the first two do."""
    if len(used) < 3:
        return None
    a, b, c = used[:3]
    first, second, third = (column(rows, i) - {""} for i in (a, b, c))
    if is_time(first) and not is_time(second):
        return b, c
    shared = overlap(rows, a, b)
    if not shared and has_relation_between(first, second, third):
        return a, c

    for u, v in zip(used[1:4], used[2:5]):  # the next three pairs of neighbouring columns
        theirs = overlap(rows, u, v)
        needed = CLEAR_OVERLAP if u == b else STRONG_OVERLAP
        if len(first) == 1:  # the links of one node share few labels, and are links all the same
            needed = FULL_OVERLAP
        all_pairs = u == b and theirs > FULL_OVERLAP and len(rows) >= ALL_PAIRS_OF_THREE
        if theirs > max(2 * shared, needed) and (all_pairs or loop_share(rows, u, v) <= FEW_LOOPS):
            return u, v

    number_then_words = are_numbers(first) and not are_numbers(second) and not are_numbers(third)
    if (number_then_words and not shared) or starts_with_row_numbers(rows, a, b, c):
        return b, c
    return None


def has_relation_between(first: set[str], second: set[str], third: set[str]) -> bool:
    """Whether three columns with these labels read like "Ada likes Bram"."""
    if are_numbers(second) and are_numbers(third):
        return False
    in_both = first & third
    word_between_numbers = are_numbers(first) and not are_numbers(second)
    if in_both and (word_between_numbers or not are_numbers(in_both)):
        return True
    few = len(second) <= MOST_RELATIONS and len(second) < min(len(first), len(third))
    return few and not are_numbers(second) and not are_numbers(third)


def starts_with_row_numbers(rows: list[Row], a: int, b: int, c: int) -> bool:
    """Whether column a counts the rows, and shares labels with numbered nodes only by chance."""
    if not any(all(row.cell(a) == str(i) for i, row in enumerate(rows, k)) for k in (0, 1)):
        return False
    if overlap(rows, a, b) >= FULL_OVERLAP >= overlap(rows, b, c) or loop_share(rows, b, c):
        return False
    second, third = (column(rows, i) - {""} for i in (b, c))
    # A third column of weights has fewer different values than one of nodes.
    third_has_nodes = 2 * len(third) > len(second) and all(map(str.isdigit, third))
    if len(rows) >= LONG_COUNT and third_has_nodes:
        return True
    return loop_share(rows, a, b) > 0 and overlap(rows, b, c) > CLEAR_OVERLAP
