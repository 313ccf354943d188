"""How much `best` leaves on road networks: short searches against one that takes much longer.

python -m benchmarks DATA roads
"""

import statistics
from collections.abc import Iterator
from pathlib import Path

from benchmarks.gap import tube, zeeland
from benchmarks.rows import Row, judged
from dgsearch import solve
from dgsearch.ui.visit.warm_up import run_every_kernel

ALPHAS, SEEDS, LONGER = (0.5, 1), 2, 15


def measure(data: Path) -> Iterator[Row]:
    run_every_kernel()
    for name, G, seconds in (("London's tube", tube(data), 3), ("Zeeland's streets", zeeland(data), 10)):
        for alpha in ALPHAS:
            limits = [seconds] * SEEDS + [LONGER * seconds]
            *short, long = (
                solve(G, alpha=alpha, method="best", seed=seed, time_limit=limit).objective
                for seed, limit in enumerate(limits)
            )
            gap = statistics.mean(short) / long - 1
            what = f"`best` in {seconds} s over `best` in {LONGER * seconds} s, {name}, α = {alpha:g}, p = 1"
            yield what, "under 1 %", judged(f"{gap:+.2%} (against {long:,.0f})", gap < 0.01)
