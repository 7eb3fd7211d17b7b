"""How an answer is judged. The exercises themselves are in the files beside this one."""

import copy
import inspect
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from ..._core.fast.svd import signs
from .adapting import needs_converting
from .comparing import agree, brief, dense, difference, identical
from .stubs import untouched
from .verdict import BORROWED, FAILED, PASSED, UNTRIED, Verdict
from .watching import OutOfTime, PackageCalls, StandIn, within

USUAL_SECONDS = 5  # of processor time; most right answers need a hundredth of that
UNSEEN_SEED = 2023  # fixed, so that every student is marked on the same inputs
FILL_IN = "Put your answer in place of the three dots."

Case = tuple[Any, ...]  # the arguments of one call


@dataclass
class Trial:
    """One call of an answer. It gets a copy of the case, which shows whether it changes that."""

    case: Case
    arguments: Case
    calls: PackageCalls = field(default_factory=PackageCalls)
    result: Any = None

    def only_forwards(self) -> bool:
        """Whether the answer gave its inputs to a package function, and returned that result."""
        passed_on = self.calls.last_arguments
        all_passed_on = all(any(identical(x, y) for y in passed_on) for x in self.case)
        return bool(passed_on) and all_passed_on and agree(self.calls.last_result, self.result)


@dataclass(frozen=True)
class Function:
    """An exercise whose answer is a function. It is run on each of the `cases`.

    Attributes
    ----------
    right
        The package's answer. `use` hands it to the lesson while the exercise is unsolved.
    mistakes
        By its diagnosis, a function that makes each usual mistake.
    given
        The source of the function that the lesson hands out, unless that is `return ...`.
        It may hold several, since students keep their copies of a lesson.
    normal
        Brings a result into a standard form, where several are right; see `unmirrored`.
    remark
        Said after a pass, unless the answer relies on the stand-ins of other exercises.
    unseen
        Draws further cases, for marking. They must not add a difficulty that `cases` lacks.
    solved_by
        Names of the package's functions that do the job, and so must not be called. The
        exercise's own name need not be listed.
    seconds
        The processor time that an answer may take for all cases together.
    """

    cases: Callable[[], Sequence[Case]]
    right: Callable[..., Any]
    hints: Sequence[str]
    mistakes: Mapping[str, Callable[..., Any]] = field(default_factory=dict)
    given: str = ""
    normal: Callable[[Any], Any] = lambda result: result
    remark: str = ""
    unseen: Callable[[np.random.Generator], Sequence[Case]] = lambda rng: []
    solved_by: Sequence[str] = ()
    seconds: float = USUAL_SECONDS

    @cached_property
    def model(self) -> Any:
        """A right result, which shows the types that the lesson expects; an empty one would not."""
        results = (self.right(*case) for case in self.cases())
        return next((x for x in results if x is not None and not identical(x, [])), None)

    def judge(self, answer: Any, name: str = "", unseen: bool = False) -> Verdict:
        """The verdict on an answer to this exercise, which is called `name`."""
        if isinstance(answer, StandIn):
            message = (
                "This is the package's function, which `course.use` gave you. "
                "Run the cell that defines your own, and check that."
            )
            return Verdict(name, BORROWED, message, attempted=False)
        if answer is ... or untouched(answer, ""):
            return Verdict(name, UNTRIED, FILL_IN, attempted=False)
        if untouched(answer, self.given):
            message = "The code is still as the lesson gave it."
            return Verdict(name, UNTRIED, message, attempted=False)
        if not callable(answer):
            return Verdict(name, FAILED, "Pass the function itself, without calling it.")

        cases = list(self.cases())
        if unseen:
            cases += self.unseen(np.random.default_rng(UNSEEN_SEED))
        trials = [Trial(case, copy.deepcopy(case)) for case in cases]
        begun = trials[:1]  # the last of these is the one that is running

        def run_all() -> None:
            for trial in trials:
                begun.append(trial)
                with np.errstate(all="ignore"):
                    trial.result = trial.calls.run(answer, trial.arguments)

        try:
            within(self.seconds, run_all)
        except OutOfTime:
            message = (
                f"It was stopped after {self.seconds:g} seconds. Is there a loop that never ends?\n"
                f"It was working on {_call(answer, begun[-1].case)}."
            )
            return Verdict(name, FAILED, message, stopped=True)
        except (Exception, SystemExit) as error:
            message = f"{_call(answer, begun[-1].case)} raised {type(error).__name__}: {error}"
            return Verdict(name, FAILED, message)
        fault = self._wrong_result(answer, trials) or _changed_input(answer, trials)
        if fault:
            return Verdict(name, FAILED, fault)
        other_types = any(needs_converting(trial.result, self.model) for trial in trials)
        return Verdict(name, *self._whose_work(name, trials), other_types=other_types)

    def _wrong_result(self, answer: Any, trials: list[Trial]) -> str:
        """Describe the first wrong result, after naming the mistake if it is a known one."""
        if all(trial.result is None for trial in trials):
            return "The function returns nothing. Is a `return` missing?"
        if all(trial.result is ... for trial in trials):
            return "The function still returns the three dots; return your result instead."
        wrong = next((trial for trial in trials if not self._gives(self.right, trial)), None)
        if wrong is None:
            return ""

        lines = []
        for diagnosis, mistake in self.mistakes.items():
            if all(self._gives(mistake, trial) for trial in trials):
                lines.append(diagnosis)
                break
        expected = self.right(*wrong.case)
        call = _call(answer, wrong.case)
        lines.append(f"{call} gave {brief(wrong.result)}, but should give {brief(expected)}.")
        lines.append(self._difference(dense(wrong.result), expected))
        return "\n".join(lines).strip()

    def _gives(self, function: Callable[..., Any], trial: Trial) -> bool:
        """Whether `function` gives the result that the answer gave."""
        try:
            with np.errstate(all="ignore"):
                return agree(self.normal(dense(trial.result)), self.normal(function(*trial.case)))
        except Exception:  # a result of the wrong kind can fail in any way
            return False

    def _difference(self, found: Any, expected: Any) -> str:
        with suppress(Exception):  # a result of the wrong kind has no standard form
            standard = self.normal(found), self.normal(expected)
            where = difference(*standard)
            if where and where != difference(found, expected):
                where += " (Both were first brought into a standard form, as several are right.)"
            return where
        return difference(found, expected)

    def _whose_work(self, name: str, trials: list[Trial]) -> tuple[str, str]:
        """The verdict on right results: did the student compute them, or the package?"""
        functions = set().union(*(trial.calls.functions for trial in trials))
        stand_ins = set().union(*(trial.calls.stand_ins for trial in trials))
        solvers = (functions & {name, *self.solved_by}) | (stand_ins & {name})
        if not solvers and all(trial.only_forwards() for trial in trials):
            solvers = {trials[0].calls.last_name}
        if solvers:
            return BORROWED, (
                f"The results are right, but they come from the package's {_listed(solvers)}. "
                "The exercise is to write that step yourself."
            )
        remark = self.remark
        if stand_ins:
            remark = f"It still relies on the package for {_listed(stand_ins)}."
        return PASSED, f"Right on all {len(trials)} inputs. {remark}".strip()


def _changed_input(answer: Any, trials: list[Trial]) -> str:
    for trial in trials:
        for place, (before, after) in enumerate(zip(trial.case, trial.arguments)):
            if not identical(before, after):
                return (
                    f"The results are right, but the function changes {_argument(answer, place)}, "
                    "and later cells would go on with the changed value. Work on a copy: for "
                    "an array, `x = x - 1` makes one, while `x -= 1` and `x[0] = 1` do not."
                )
    return ""


def _argument(function: Any, place: int) -> str:
    with suppress(TypeError, ValueError, IndexError):
        return f"its input `{list(inspect.signature(function).parameters)[place]}`"
    return "its input"


def _call(function: Callable[..., Any], case: Case) -> str:
    name = function.__name__ if inspect.isfunction(function) else "The call "
    return f"{name}({', '.join(map(brief, case))})"


def _listed(names: set[str]) -> str:
    return ", ".join(f"`{name}`" for name in sorted(names))


def unmirrored(positions: Any) -> np.ndarray:
    """Sources and targets, mirrored together in a standard way: an SVD may give either sign."""
    S, T = np.asarray(positions, dtype=float)
    return np.array([S, T]) * signs(np.nan_to_num(S))


@dataclass(frozen=True)
class Question:
    """An exercise whose answer is a word or a number; `right` works it out when needed.

    `mistakes` holds the reply to each likely wrong answer, and `why` explains the right one.
    """

    right: Callable[[], Any]
    hints: Sequence[str]
    mistakes: Mapping[Any, str]
    why: str

    def judge(self, answer: Any, name: str = "", unseen: bool = False) -> Verdict:
        """The verdict on an answer. `unseen` matters only to functions."""
        if answer is ...:
            return Verdict(name, UNTRIED, FILL_IN, attempted=False)
        return Verdict(name, *self._status_and_message(answer))

    def _status_and_message(self, answer: Any) -> tuple[str, str]:
        right = self.right()
        if agree(answer, right):
            return PASSED, self.why
        for wrong, why in self.mistakes.items():
            if agree(answer, wrong):
                return FAILED, why
        if isinstance(right, str):
            choices = ", ".join(map(repr, sorted({right, *self.mistakes})))
            return FAILED, f"{answer!r} is none of the choices, which are {choices}."
        if np.ndim(right) > 0:
            return FAILED, f"The answer is a list of numbers, and {brief(answer)} is not right."
        if not isinstance(answer, int | float | np.integer | np.floating):
            return FAILED, "The answer is a single number."
        if answer % 1 and not right % 1:
            return FAILED, "The answer is a whole number; think about which way to round."
        return FAILED, f"{answer} is too {'large' if answer > right else 'small'}."


Exercise = Function | Question
