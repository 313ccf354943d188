"""Random numbers whose state is the field `random` of a record, so that two searches never share it."""

import numpy as np

from dgsearch.kernels.compiler import inlined
from dgsearch.kernels.records import Record

# Knuth's linear congruential generator for MMIX, of which only the high bits are good.
MULTIPLIER, INCREMENT = 6364136223846793005, 1442695040888963407
FLOAT_BITS = 53


@inlined
def uniform(holder: Record) -> float:
    """A float from [0, 1)."""
    state = np.uint64(holder.random) * np.uint64(MULTIPLIER) + np.uint64(INCREMENT)
    holder.random = np.int64(state)
    return float(np.int64(state >> np.uint64(64 - FLOAT_BITS))) / 2.0**FLOAT_BITS


@inlined
def below(holder: Record, limit: float) -> int:
    """A whole number from [0, limit)."""
    return int(uniform(holder) * limit)


@inlined
def coin(holder: Record) -> bool:
    return uniform(holder) < 0.5
