"""How every Numba kernel is compiled. Importing Numba is slow, so import kernel modules only when they are needed."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])


def kernel(function: F) -> F:
    """Compile `function` at its first call, release the GIL while it runs, and keep the machine code on disk.

    The cache notices a change in the function's own file only, so a kernel calls no kernel of another file.
    Division by zero gives inf or NaN, as in NumPy.
    """
    options: dict[str, Any] = {"nogil": True, "error_model": "numpy"}
    try:
        return cast(F, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # Numba found no folder that it may write to, so each process compiles afresh.
        return cast(F, numba.njit(**options)(function))
