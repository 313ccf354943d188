"""The eleven chapters, a module each."""

from functools import cache

from dgsearch.course.chapters import (
    budgets,
    forest,
    guarantee,
    hull,
    moat,
    non_monotonicity,
    problem,
    sequence,
    subroutine,
    trade_offs,
    twice,
)
from dgsearch.course.pages import Chapter


@cache
def chapters() -> list[Chapter]:
    modules = (
        problem,
        moat,
        forest,
        twice,
        budgets,
        subroutine,
        hull,
        non_monotonicity,
        sequence,
        guarantee,
        trade_offs,
    )
    return [module.chapter() for module in modules]
