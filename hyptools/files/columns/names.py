"""What people call the columns of a table. All patterns are for names made `simple`."""

import re
from collections import defaultdict

from ..._core.wording import options
from .rows import Ends
from .text import MOST_LISTED, listing

# Names that say which end is the source and which is the target.
END_NAMES = [
    tuple(pair.split(">"))
    for pair in (
        *("source>target", "from>to", "src>dst", "src>dest", "src>tgt", "src>trg"),
        *("source>destination", "source>dest", "origin>destination", "origin>dest"),
        *("sender>receiver", "sender>recipient", "ego>alter", "citing>cited", "pre>post"),
        *("exporter>importer", "resource>consumer", "caller>callee", "nominator>nominee"),
        *("row>col", "row>column", "init>term"),
    )
]
# What tells two similar names apart, as in "Vertex 1" and "Vertex 2", or "iso_o" and "iso_d".
END_LETTERS = [("1", "2"), ("a", "b"), ("i", "j"), ("o", "d")]
# Words that head a column of nodes without saying which end it is, alone or as in "node1".
NODE_WORD = re.compile(
    r"(node|vertex|id|name|label|person|user|actor|author|character|gene|protein|word|species|"
    r"student|employee|manager|player|team|country|city|\w*interactor|participant|respondent|ego|"
    r"predator|prey|parent|child|follower|followee|friend|start|end|head|tail|[uvij]|"
    r"neighbou?r|partner|whom?)s?(id)?[12ab]?"
)
# Columns that number the rows. pandas and R leave the first unnamed.
COUNTER = re.compile(
    r"unnamed0|(edge|link|row|record|\w*interaction)?(id|index|no|nr|number)|row|edge|record|"
)
TIME = re.compile(r"t|ts|(date|unix)?time(stamp|step)?|date|year|month|week|day|wave|period")
PARENT = re.compile(r"(parent|boss|manager|supervisor|reportsto)(node)?(id|name|code)?|pid")
# Words that head a series of columns in which a person chooses others.
CHOICE = re.compile(
    "friend|choice|^nom|nomin|alter|neighbo|contact|advi[cs]|partner|pick|target|tie$"
)
ENDS_IN_ID = re.compile(r"(?!(un)?paid|(in)?valid|hybrid)\w*(id|key|code)")
# Words in the name of a column whose numbers are classes: they are no ids, and 0 is one of them.
CODE = re.compile("risk|rating|rank|class|type|kind|categ|code|status|level|zone|group|sign|grade")
MADE_UP = re.compile(r"(v|x|col|column)\d+|\d")  # by R or pandas, for columns without a name
# What differs within a series such as "friend_1", "friend_2" or "first choice", "second choice".
RANK = r"\d+(st|nd|rd|th)?|best|other|first|second|third|fourth|fifth|(?<=[ _.])[a-j]$"

# In these lists, an earlier word is preferred to a later one.
WEIGHT_NAMES = ("weight", "weights", "value", "strength", "count", "frequency", "freq", "w")
ID_NAMES = ("id", "nodeid", "node", "vertex", "key")
LABEL_NAMES = ("label", "name", "fullname", "displayname", "title")
GROUP_NAMES = (
    *("group", "community", "cluster", "modularityclass", "class"),
    *("category", "department", "partition", "type"),
)
LONGEST_NAME = 49  # characters; advice gives the position of a column with a longer name


def simple(name: str) -> str:
    """A column name without case, spaces or punctuation."""
    return re.sub(r"[\W_]", "", name.casefold())


def names_nodes(name: str) -> bool:
    return bool(NODE_WORD.fullmatch(simple(name)))


def heads_node_table(name: str) -> bool:
    """Whether a name is typical of a table with a row for each node."""
    word = simple(name)
    return word in (*ID_NAMES, *LABEL_NAMES, *GROUP_NAMES) or bool(PARENT.fullmatch(word))


def is_called_id(name: str) -> bool:
    """As "id", "student_id" and "person" are. "manager_id" is the id of another node."""
    is_other_node = PARENT.fullmatch(simple(name)) or CHOICE.search(simple(name))
    return not is_other_node and bool(ENDS_IN_ID.fullmatch(simple(name)) or names_nodes(name))


def is_index(name: str) -> bool:
    """Whether pandas or R may have added a column of this name, to number the rows."""
    return simple(name) in ("", "index", "unnamed0")


def is_bookkeeping(name: str) -> bool:
    """Whether a column of this name numbers or dates the rows."""
    return bool(COUNTER.fullmatch(simple(name)) or TIME.fullmatch(simple(name)))


def stem(name: str) -> str:
    """A simple name without an ending that means "node": "FromNodeId" gives "from"."""
    return re.sub("((?<=src|dst)n|node)?(id|name)?$", "", simple(name))


def first_called(words: tuple[str, ...], names: list[str], among: list[int]) -> int | None:
    """The column, `among` these, that has the earliest of the words as its name."""
    return next((i for word in words for i in among if simple(names[i]) == word), None)


def link_columns(names: list[str]) -> Ends | None:
    """The source and target columns, if the names say which they are."""
    for shorten in (simple, stem):
        words = [shorten(name) for name in names]
        for source, target in END_NAMES:
            if source in words and target in words:
                return words.index(source), words.index(target)
    return None


def twins(names: list[str], marks: list[tuple[str, ...]] | None = None) -> dict[Ends, str]:
    """Pairs of columns such as "from_port" and "to_port", each with the word that they share."""
    place = {stem(name): i for i, name in enumerate(names)}
    found = {}
    for name, i in place.items():
        for first, second in marks or [*END_NAMES, *END_LETTERS]:
            before = name.removesuffix(first)
            after = name.removeprefix(first)
            for word, twin in ((before, before + second), (after, second + after)):
                # "i" and "j" are twins by themselves; "1" and "2", or "a" and "b", are not.
                if word != name and twin in place and (word or first == "i"):
                    found[i, place[twin]] = word or first
    return found


def likely_ends(names: list[str]) -> Ends | None:
    """As `link_columns`, with names that nodes may have too: "i" and "j", "node1" and "node2"."""
    words = [simple(name) for name in names]
    pairs = [pair for pair, word in twins(names).items() if NODE_WORD.fullmatch(word)]
    if "u" in words and "v" in words:
        pairs.append((words.index("u"), words.index("v")))
    return link_columns(names) or min(pairs, default=None)


def find_series(names: list[str]) -> dict[str, list[int]]:
    """The columns that share a word, such as "friend" for "Friend 1" and "Friend 2"."""
    series = defaultdict(list)
    for i, name in enumerate(names):
        series[simple(re.sub(RANK, "", name.casefold()))].append(i)
    return {word: columns for word, columns in series.items() if word and len(columns) > 1}


def find_column(option: str, value: str | int, names: list[str], width: int) -> int:
    """The column that an option asks for, by its name or by its position from 0."""
    given = options(**{option: value})
    if isinstance(value, int):
        if 0 <= value < width:
            return value
        raise ValueError(f"{given} is no column; they are numbered 0 to {width - 1}")
    found = [i for i, name in enumerate(names) if name == value]
    if not found:
        found = [i for i, name in enumerate(names) if simple(name) == simple(value)]
    if len(found) != 1:
        raise ValueError(
            f"{given} does not name one column; give a position from 0, "
            f"or one of: {listing(names, MOST_LISTED) or '(the table has no header)'}"
        )
    return found[0]


def name_or_position(column: int, names: list[str]) -> str | int:
    """What to call a column in advice: its name, if that is enough to find it."""
    name = names[column] if column < len(names) else ""
    if 0 < len(name) <= LONGEST_NAME and name.isprintable() and names.count(name) == 1:
        return str(name)
    return column
