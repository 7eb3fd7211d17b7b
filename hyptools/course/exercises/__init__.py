"""`check`, `hint`, `use` and `progress`, for the exercises of the lessons.

| file | job |
| --- | --- |
| lesson_NN.py | the exercises of one lesson, in reading order |
| catalogue.py | their names, labels and numbers |
| checking.py | judge an answer, with the help of comparing.py, stubs.py and watching.py |
| verdict.py | the result of that, and how it is shown |
| adapting.py | let a lesson go on with any answer that has passed |
| printing.py | print where the output has no Greek letters |
| library/ | keep right answers in the student's file |
| retired/ | what only the notebooks of earlier releases need |
| overview.py | the table of the student's progress |
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from IPython import get_ipython

from ..._core import checks
from . import library
from .adapting import Guarded, converted, unguarded
from .catalogue import LESSONS, Entry, find
from .checking import Function
from .library.file import FILE, about_copies
from .overview import Progress, overview
from .printing import prepare_output
from .verdict import PASSED, UNTRIED, Verdict, shown
from .watching import StandIn


@dataclass
class Hook:
    """How a program that runs lessons, such as `hyptools mark`, takes part in every `check`.

    Attributes
    ----------
    listener
        Is given the verdict on each answer in the notebook, in which the library has no part.
        Its `exercise` is the exercise's name, whatever the notebook called it.
    unseen
        Whether every check tries the unseen inputs too.
    """

    listener: Callable[[Verdict], None] = lambda verdict: None
    unseen: bool = False


hook = Hook()

# By the name of the exercise: the last verdict in this session, and the answer that `check` had
# to stop, for which `use` need not wait a second time.
_last_checks: dict[str, Verdict] = {}
_stopped: dict[str, Any] = {}


def check(exercise: str, answer: Any, *, unseen: bool = False) -> Verdict:
    """Judge the answer to an exercise, and say what is wrong with it. It never raises for that.

    In a notebook, the verdict is shown, and an answer that passes is kept in the file
    my_library.py beside it. An untouched exercise passes if that file has a right answer to it.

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
        True if the answer passed. It has a `status` and a `message`.

    Examples
    --------
    >>> check("circumference", lambda r, zeta: 6.283185307 * r)
    ✗ Exercise 1a (circumference): not yet right. This is the Euclidean circumference...
    """
    prepare_output()
    entry = find(exercise)
    answer = unguarded(answer)
    verdict = entry.form_of(answer).judge(answer, entry.name, unseen or hook.unseen)
    hook.listener(verdict)
    if verdict:
        verdict = _saved(entry, answer, verdict)
    _last_checks[entry.name] = verdict
    _stopped[entry.name] = answer if verdict.stopped else None
    if verdict.status == UNTRIED and library.saving_to() and library.holds(entry):
        message = (
            f"This cell is untouched, but your answer in {FILE} is right. "
            "If you hand in this notebook, copy that answer into this cell."
        )
        verdict = replace(verdict, status=PASSED, message=message)
    return shown(replace(verdict, exercise=exercise, title=entry.title(exercise)))


def _saved(entry: Entry, answer: Any, verdict: Verdict) -> Verdict:
    """Save an answer that has passed, and add to its verdict what the library then holds."""
    path = library.saving_to()
    if path is None:
        return verdict
    fault = library.keep(entry, _for_lesson(entry, answer, verdict), path)
    if not fault:
        note = f"It is kept in {path.name}."
    elif library.holds(entry):
        note = f"{path.name} keeps another right answer. This one is not saved, because {fault}"
    else:
        note = f"It is not in your library, because {fault}"
        verdict = replace(verdict, not_saved=fault)
    return replace(verdict, message=f"{verdict.message} {note}")


def _for_lesson(entry: Entry, answer: Any, verdict: Verdict) -> Any:
    """An answer that has passed, with its results converted if they need that."""
    is_todays = entry.form_of(answer) is entry.task
    return with_lesson_types(entry.name)(answer) if verdict.other_types and is_todays else answer


def with_lesson_types(exercise: str) -> Callable[..., Any]:
    """A decorator that converts an answer's results. Students' libraries import it from here."""
    task = find(exercise).task
    assert isinstance(task, Function)
    return lambda answer: converted(answer, task.model, exercise)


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
    prepare_output()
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
        Your function. If it is left out or does not pass, the one in my_library.py is tried.
        None asks for the package's.

    Returns
    -------
    function
        Your function or the package's. A printed line says which. If yours returns other types
        than the package's, such as lists for an array, its results are converted. In a notebook,
        a call in which only yours raises an error is reported, and answered by the package's.

    Examples
    --------
    >>> circumference = use("circumference", lambda r, zeta: ...)
    ○ Using the package's function until you solve exercise 1a (circumference).
    >>> print(round(circumference(1, 1), 2))
    7.38
    """
    prepare_output()
    entry = find(exercise)
    title = entry.title(exercise)
    if not isinstance(entry.task, Function):
        raise ValueError(f"The answer to exercise {title} is no function, so it cannot be used.")
    stand_in = StandIn(entry.name, entry.task.right)

    def chosen(function: Any, verdict: Verdict, where: str) -> Callable[..., Any]:
        print(f"✓ Using your function from exercise {title}{where}.")
        function = _for_lesson(entry, function, verdict)
        return Guarded(function, stand_in) if get_ipython() else function

    answer = unguarded(answer)
    if answer is not _stopped.get(entry.name):
        verdict = entry.form_of(answer).judge(answer, entry.name)
        if verdict:
            return chosen(answer, verdict, "")

    remarks = []
    if answer is not None:
        remarks = about_copies()
        try:
            found = library.current()
            verdict = found.verdict(entry)
            if verdict:
                return chosen(found.answer(entry), verdict, f", in {FILE}")
            if verdict.attempted:
                remarks.append(f"The one in {FILE} does not pass: {verdict.first_line}")
        except library.Unusable as error:
            remarks.append(f"Your library is not used, because {error}. {library.REPAIR}.")
    print(f"○ Using the package's function until you solve exercise {title}.", *remarks, sep="\n  ")
    return stand_in


def progress(lesson: int | None = None) -> Progress:
    """Show which exercises you have solved, with a link to download your library.

    An exercise is solved if its answer in my_library.py passes now. One that has passed since
    the kernel started, but is not in that file, is marked "passed, not saved".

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
    You have solved ... exercises...
    Lesson 04, ...
    """
    prepare_output()
    if lesson is None:
        return overview(list(LESSONS), _last_checks)
    checks.choice("lesson", lesson, LESSONS)
    return overview([int(lesson)], _last_checks)
