"""A passing answer never crashes the lesson, in whichever types it gives its results."""

from itertools import cycle

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from hyptools import course
from hyptools.course.exercises.adapting import like, needs_converting
from hyptools.course.exercises.catalogue import ENTRIES
from hyptools.course.exercises.checking import Function
from hyptools.course.exercises.comparing import agree, identical

QUICK = [e for e in ENTRIES if isinstance(e.task, Function) and e.name != "paper" and not e.retired]


def as_lists(x):
    if isinstance(x, tuple | list):
        return list(map(as_lists, x))
    return x.tolist() if isinstance(x, np.ndarray | np.generic) else x


def as_tables(x):
    if isinstance(x, tuple):
        return tuple(map(as_tables, x))
    if isinstance(x, dict):
        return pd.Series(x)
    if isinstance(x, np.ndarray) and x.ndim in (1, 2):
        return pd.Series(x) if x.ndim == 1 else pd.DataFrame(x)
    return x


def as_arrays(x):
    if isinstance(x, np.ndarray) and x.ndim == 2:
        return sparse.csr_array(x)
    if isinstance(x, list) and x and isinstance(x[0], tuple):
        return set(x)
    return np.array(x, dtype=float) if isinstance(x, tuple | list | int | float) else x


def types(x):
    if isinstance(x, tuple | list):
        return type(x), {str(types(part)) for part in x}
    if np.ndim(x) == 0 and not isinstance(x, dict):
        return "number or label"
    return type(x)


@pytest.mark.parametrize("entry", QUICK, ids=lambda entry: entry.name)
def test_the_lesson_gets_the_types_of_the_packages_function(entry):
    table = [(case, entry.task.right(*case)) for case in entry.task.cases()]
    passing = 0
    for style in (as_lists, as_tables, as_arrays):
        # Calling the package would not pass, so the results are handed out in turn.
        results = cycle(right for _, right in table)

        def answer(*arguments, style=style, results=results):
            return style(next(results))

        if course.check(entry.name, answer):
            passing += 1
            used = course.use(entry.name, answer)
            assert course.check(entry.name, used)
            for case, right in table:
                result = used(*case)
                assert types(result) == types(right)
                assert agree(entry.task.normal(result), entry.task.normal(right))
    assert passing


def test_whole_numbers_and_labels_keep_their_kind():
    def dimensions(N):
        return np.array([2.0] + [d for d in (3, *2 ** np.arange(2, 12)) if d <= N / 10])

    assert identical(course.use("dimensions", dimensions)(50), [2, 3, 4])
    assert identical(like({("007", "7")}, [(0, 1)]), [("007", "7")])


def test_a_function_that_calls_itself_gets_its_own_types():
    def dimensions(N):
        d = 2 ** int(np.log2(max(N / 10, 1)))
        return dimensions(10 * d - 1) + (d,) if d > 2 else (2, 3)[: 1 + (N >= 30)]

    dimensions = course.use("dimensions", dimensions)
    assert dimensions(160) == [2, 3, 4, 8, 16]


def test_a_lesson_can_write_into_a_result_that_was_read_only():
    def proximity(SPL, q):
        return np.broadcast_to(np.exp(-q * SPL), SPL.shape)

    assert course.use("proximity", proximity)(np.eye(2), 1).flags.writeable


@pytest.mark.parametrize("entry", QUICK, ids=lambda entry: entry.name)
def test_the_packages_own_types_need_no_converting(entry):
    task = entry.task
    assert not any(needs_converting(task.right(*case), task.model) for case in task.cases())
