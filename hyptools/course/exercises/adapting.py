"""Let a lesson go on with any answer that has passed.

`check` accepts nested lists for a matrix, or a set for a list of pairs, but later cells would not.
And those cells give the answer larger inputs than `check` has tried.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import update_wrapper, wraps
from typing import Any

import numpy as np
from IPython import get_ipython
from scipy.sparse import issparse


def like(value: Any, model: Any) -> Any:
    """`value` in the types of `model`. What cannot be converted is returned as it is."""
    with suppress(TypeError, ValueError, AttributeError):
        if isinstance(model, np.ndarray | float) and not isinstance(value, float | None):
            dtype = float if np.asarray(model).dtype.kind == "f" else None
            entries = value.toarray() if issparse(value) else value
            array = np.require(entries, dtype, ["ENSUREARRAY", "WRITEABLE"])
            return array if array.ndim else array[()]
        if isinstance(model, tuple):
            return tuple(like(part, kind) for part, kind in zip(value, model, strict=True))
        if isinstance(model, list) and model:
            return [like(item, model[0]) for item in value]
        if isinstance(model, dict):
            return dict(value)
        # Other values stay, since a node's label may be a number in `model` and text here.
        if isinstance(model, int) and isinstance(value, float) and value.is_integer():
            return int(value)
    return value


def needs_converting(value: Any, model: Any) -> bool:
    """Whether `like` would change anything."""

    def same(new: Any, old: Any) -> bool:
        if isinstance(new, tuple | list):
            return type(new) is type(old) and all(map(same, new, old))
        return new is old or type(new) is type(old) is dict

    return not same(like(value, model), value)


def converted(function: Callable[..., Any], model: Any, exercise: str) -> Callable[..., Any]:
    """The same function, with its results in the types of `model`."""
    depth = 0

    @wraps(function)
    def convert(*args: Any, **kwargs: Any) -> Any:
        nonlocal depth
        depth += 1
        try:
            result = function(*args, **kwargs)
        finally:
            depth -= 1
        # A function that calls itself expects its own types back.
        return result if depth else like(result, model)

    vars(convert)["converted_for"] = exercise
    return convert


class Guarded:
    """A student's function. Where it raises an error but `stand_in` does not, that is used."""

    def __init__(self, function: Callable[..., Any], stand_in: Callable[..., Any]) -> None:
        update_wrapper(self, function, updated=())
        self.function = function
        self.stand_in = stand_in
        self.reported: object = None

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        try:
            return self.function(*args, **kwargs)
        except Exception as error:
            try:
                result = self.stand_in(*args, **kwargs)
            except Exception:  # so the call itself is at fault
                raise error from None
            cell = (get_ipython().execution_count, type(error))
            if cell != self.reported:  # once is enough, if a cell calls it in a loop
                self.reported = cell
                print(
                    f"○ Your `{self.stand_in.__name__}` passed its check, but here it raised "
                    f"{type(error).__name__}: {error}\n"
                    "  The package's function is used for each such call in this cell."
                )
            return result


def unguarded(value: Any) -> Any:
    """The student's own function, if `value` is guarded; any other value as it is."""
    return value.function if isinstance(value, Guarded) else value
