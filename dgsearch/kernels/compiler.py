"""How every kernel is compiled. No other module imports Numba.

Two things here are not in Numba's documentation: the option `_nrt`, and that a cache file is named after its
function's `__qualname__`.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import register_jitable

from dgsearch.kernels.cache_key import cache_key

F = TypeVar("F", bound=Callable[..., Any])

# Division by zero gives inf or NaN, as in NumPy.
_ALWAYS: dict[str, Any] = {"error_model": "numpy"}
_NO_REFERENCE_COUNTS: dict[str, Any] = {"_nrt": False}


def kernel(function: F) -> F:
    """Compile `function` at its first call, release the GIL while it runs, and keep the machine code on disk."""
    return _compiled(function, _ALWAYS)


def lean_kernel(function: F) -> F:
    """A `kernel` that allocates nothing. Counting references costs more than a short function on many arrays does."""
    return _compiled(function, _ALWAYS | _NO_REFERENCE_COUNTS)


def inlined(function: F) -> F:
    """A part of kernels that allocates nothing. Without an entry from Python, it compiles in half the time."""
    return register_jitable(forceinline=True, **_ALWAYS, **_NO_REFERENCE_COUNTS)(function)


def _compiled(function: F, options: dict[str, Any]) -> F:
    # Numba itself notices a change in the function's own file only, and none in its options.
    config: Any = numba.config
    settings = (options, numba.__version__, np.__version__, bool(config.BOUNDSCHECK), config.OPT)
    function.__qualname__ += "_" + cache_key(function, repr(settings))
    try:
        return cast(F, numba.njit(cache=True, nogil=True, **options)(function))
    except RuntimeError:  # Numba found no folder that it may write to, so each process compiles afresh.
        return cast(F, numba.njit(nogil=True, **options)(function))
