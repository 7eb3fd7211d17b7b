"""`check`, `hint`, `use` and `progress`, for the exercises of the lessons.

| file | job |
| --- | --- |
| lesson_NN.py | the exercises of one lesson, in reading order |
| catalogue.py | their names, labels and numbers |
| checking.py | judge an answer, with the help of comparing.py, stubs.py and watching.py |
| library/ | keep right answers in the student's file |
| retired/ | what only the notebooks of earlier releases need |
| overview.py | the table of the student's progress |
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from ..._core import checks
from . import library
from .catalogue import LESSONS, find
from .checking import Function, Verdict
from .overview import Progress, overview
from .watching import StandIn


@dataclass
class Hook:
    """How a program that runs lessons, such as `hyptools mark`, takes part in every `check`.

    Attributes
    ----------
    listener
        Is given each verdict, without the sentence about the library. The verdict's `exercise`
        is the exercise's name, whatever the notebook called it.
    unseen
        Whether every check tries the unseen inputs too.
    """

    listener: Callable[[Verdict], None] = lambda verdict: None
    unseen: bool = False


hook = Hook()

# By the name of the exercise: the status that `check` last gave in this session, and the answer
# that it had to stop, for which `use` need not wait a second time.
_statuses: dict[str, str] = {}
_stopped: dict[str, Any] = {}


def check(exercise: str, answer: Any, *, unseen: bool = False) -> Verdict:
    """Judge the answer to an exercise, and say what is wrong with it. It never raises for that.

    In a notebook, an answer that passes is kept in the file my_library.py beside it.

    Parameters
    ----------
    exercise
        The name of the exercise, such as "mic". Its label, such as "4b", and its number in
        earlier releases, such as "4.5", work too.
    answer
        A function, a word or a number, as the exercise asks.
    unseen
        Whether to try a function on further inputs too, as `hyptools mark` does.

    Returns
    -------
    Verdict
        True if the answer passed. It has a `status` and a `message`, and a notebook shows both.

    Examples
    --------
    >>> check("circumference", lambda r, zeta: 6.283185307 * r)
    ✗ Exercise 1a (circumference): not yet right. This is the Euclidean circumference...
    """
    entry = find(exercise)
    verdict = entry.form_of(answer).judge(answer, entry.name, unseen or hook.unseen)
    hook.listener(verdict)
    _statuses[entry.name] = verdict.status
    _stopped[entry.name] = answer if verdict.stopped else None
    message = verdict.message
    if verdict:
        message = f"{message} {library.keep(entry, answer)}".strip()
    return replace(verdict, exercise=exercise, message=message, title=entry.title(exercise))


def hint(exercise: str, number: int = 1) -> None:
    """Print a hint for an exercise.

    Parameters
    ----------
    exercise
        The name of the exercise, as in `check`.
    number
        Which hint, counted from 1. Each further one tells more of the answer.

    Examples
    --------
    >>> hint("circumference")
    Hint 1 of ...
    """
    hints = find(exercise).task.hints
    number = min(checks.integer("number", number), len(hints))
    print(f"Hint {number} of {len(hints)}: {hints[number - 1]}")
    if number < len(hints):
        print(f'For more: course.hint("{exercise}", {number + 1})')


def use(exercise: str, answer: Any = ...) -> Callable[..., Any]:
    """The function for a lesson to go on with: yours if it passes, or else the package's.

    Parameters
    ----------
    exercise
        The name of the exercise, as in `check`.
    answer
        Your function. If it is left out, it is imported from my_library.py.

    Returns
    -------
    function
        Your function or the package's. A printed line says which.

    Examples
    --------
    >>> circumference = use("circumference", lambda r, zeta: ...)
    ○ Using the package's function until you solve exercise 1a (circumference).
    >>> print(round(circumference(1, 1), 2))
    7.38
    """
    entry = find(exercise)
    title = entry.title(exercise)
    if not isinstance(entry.task, Function):
        raise ValueError(f"The answer to exercise {title} is no function, so it cannot be used.")
    stand_in = StandIn(entry.name, entry.task.right)

    in_library = answer is ...
    if in_library:
        try:
            answer = library.load(entry.name)
        except library.Unusable as error:
            print(f"○ Using the package's function for exercise {title}, because {error}.")
            return stand_in
    if answer is not _stopped.get(entry.name) and entry.form_of(answer).judge(answer, entry.name):
        source = f", in {library.FILE}" if in_library else ""
        print(f"✓ Using your function from exercise {title}{source}.")
        return answer
    print(f"○ Using the package's function until you solve exercise {title}.")
    if in_library and answer is not ... and not isinstance(answer, StandIn):
        print(f"  The one in {library.FILE} does not pass. Import it and check it to see why.")
    return stand_in


def progress(lesson: int | None = None) -> Progress:
    """Show which exercises you have solved, with a link to download your library.

    An exercise is solved if it is in my_library.py, or has passed since the kernel started.

    Parameters
    ----------
    lesson
        The number of one lesson. By default the whole course is shown.

    Returns
    -------
    Progress
        A table, which a notebook shows.

    Examples
    --------
    >>> progress(4)
    You have solved ... exercises.
    Lesson 04, ...
    """
    if lesson is None:
        return overview(list(LESSONS), _statuses)
    checks.choice("lesson", lesson, LESSONS)
    return overview([int(lesson)], _statuses)
