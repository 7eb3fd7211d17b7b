"""Run a student's code: stop it if it does not end, and see which package functions it calls."""

import ctypes
import sys
import threading
import time
from collections.abc import Callable
from contextvars import copy_context
from functools import update_wrapper
from types import FrameType
from typing import Any

from . import adapting

# The limit is on processor time, so that a busy computer does not fail a right answer. Code that
# only waits uses none, and is stopped when this many times the limit has passed on the clock.
CLOCK_FACTOR = 10
POLL_SECONDS = 0.05
STOP_ATTEMPTS = 40  # a bare `except:` in the student's loop may catch the first ones


class OutOfTime(BaseException):
    """Not an Exception, so that `except Exception` in the student's code lets it through."""


def within(seconds: float, work: Callable[[], Any]) -> Any:
    """Return `work()` or raise its error. Raise OutOfTime if it takes longer than `seconds`."""
    results: list[Any] = []
    errors: list[BaseException] = []

    def run() -> None:
        try:
            results.append(work())
        except BaseException as error:
            errors.append(error)

    if sys.platform == "emscripten":  # Python in a browser has no threads
        return work()
    # A timer signal would be simpler than a thread, but Windows has none.
    thread = threading.Thread(target=copy_context().run, args=[run], daemon=True)
    clock_start = time.monotonic()
    processor_start = time.process_time()
    try:
        thread.start()
        while not (results or errors):
            on_clock = time.monotonic() - clock_start
            # Where numpy uses several cores, processor time runs faster than the clock.
            used = min(time.process_time() - processor_start, on_clock)
            if used > seconds or on_clock > CLOCK_FACTOR * seconds:
                raise OutOfTime
            thread.join(POLL_SECONDS)
    except BaseException:  # also when the student interrupts the kernel
        _stop(thread, finished=lambda: bool(results or errors))
        raise
    if errors:
        raise errors[0]
    return results[0]


def _stop(thread: threading.Thread, finished: Callable[[], bool]) -> None:
    """Raise OutOfTime inside another thread, which only Python's C interface can do."""
    for _ in range(STOP_ATTEMPTS):
        if finished() or thread.ident is None:
            return
        identity = ctypes.c_ulong(thread.ident)
        ctypes.pythonapi.PyThreadState_SetAsyncExc(identity, ctypes.py_object(OutOfTime))
        time.sleep(POLL_SECONDS)


class StandIn:
    """The package's answer to an exercise, as `use` hands it to a lesson."""

    def __init__(self, exercise: str, function: Callable[..., Any]) -> None:
        update_wrapper(self, function, updated=())
        self.__name__ = exercise
        self.exercise = exercise
        self.function = function

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        return self.function(*args, **kwargs)

    def __repr__(self) -> str:
        return f"<the package's function for the exercise {self.exercise}>"


class PackageCalls:
    """Notes the calls from an answer into hyptools, but not the calls within hyptools.

    Attributes
    ----------
    functions
        The names of the package's functions that were called.
    stand_ins
        The names of the exercises whose stand-ins were called.
    last_name, last_arguments, last_result
        The most recent call of either kind.
    """

    def __init__(self) -> None:
        self.functions: set[str] = set()
        self.stand_ins: set[str] = set()
        self.last_name = ""
        self.last_arguments: list[Any] = []
        self.last_result: Any = None
        self._in_package = False

    def run(self, answer: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        """Call `answer(*arguments)`, while Python reports each call that this makes."""
        before = sys.gettrace()
        sys.settrace(self._on_call)
        try:
            return answer(*arguments)
        finally:
            sys.settrace(before)

    def _on_call(self, frame: FrameType, event: str, value: Any) -> Any:
        module = frame.f_globals.get("__name__", "")
        # A function that `use` has adapted is still the student's own.
        if self._in_package or not module.startswith("hyptools.") or module == adapting.__name__:
            return None
        self._in_package = True
        variables = frame.f_locals  # as the call begins, these are its arguments
        self.last_arguments = list(variables.values())
        for value in variables.values():
            if isinstance(value, tuple):  # as in f(*args)
                self.last_arguments += value
        if frame.f_code is StandIn.__call__.__code__:
            self.last_name = variables["self"].exercise
            self.stand_ins.add(self.last_name)
        else:
            self.last_name = frame.f_code.co_name
            self.functions.add(self.last_name)
        frame.f_trace_lines = False
        return self._on_return

    def _on_return(self, frame: FrameType, event: str, value: Any) -> Any:
        if event == "return":
            self._in_package = False
            self.last_result = value
        return self._on_return
