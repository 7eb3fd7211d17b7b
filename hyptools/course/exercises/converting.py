"""Give a right answer's results the types that the rest of a lesson expects.

`check` accepts nested lists for a matrix, or a set for a list of pairs. Later cells would not.
"""

import inspect
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import Any

import numpy as np
from scipy.sparse import issparse


def like(value: Any, model: Any) -> Any:
    """`value` in the types of `model`. What cannot be converted is returned as it is."""
    with suppress(TypeError, ValueError, AttributeError):
        if isinstance(model, np.ndarray | float) and not isinstance(value, float | None):
            dtype = float if np.asarray(model).dtype.kind == "f" else None
            array = np.asarray(value.toarray() if issparse(value) else value, dtype)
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


def converted(function: Callable[..., Any], model: Any, exercise: str) -> Callable[..., Any]:
    """The same function, with its results in the types of `model`."""
    own_code = getattr(inspect.unwrap(function), "__code__", None)

    @wraps(function)
    def convert(*args: Any, **kwargs: Any) -> Any:
        result = function(*args, **kwargs)
        # A function that calls itself expects its own types back.
        return result if sys._getframe(1).f_code is own_code else like(result, model)

    vars(convert)["converted_for"] = exercise
    return convert
