import math

import pytest
from scipy.optimize import minimize_scalar
from scipy.special import lambertw

import dgsearch as dg
from dgsearch.guarantees import best_gamma
from dgsearch.model.methods import LADDER


@pytest.mark.parametrize(
    ("alpha", "rho", "gamma"),
    [(0, 5.43656, 2.71828), (0.25, 4.73281, 2.95801), (0.5, 4.24129, 3.18097), (1, 3.59112, 3.59112)],
)
def test_rho_and_the_best_gamma(alpha, rho, gamma):
    assert dg.guarantee(alpha) == pytest.approx(rho, abs=5e-6)
    assert best_gamma(LADDER, alpha, 1) == pytest.approx(gamma, abs=5e-6)


@pytest.mark.parametrize("alpha", [1e-9, 0.1, 0.75, 1])
def test_rho_is_the_papers_closed_form(alpha):
    assert dg.guarantee(alpha) == pytest.approx(2 * alpha / ((1 + alpha) * lambertw(alpha / math.e).real), rel=1e-12)


@pytest.mark.parametrize(
    ("p", "rho"), [(1, 5.43656), (2, 5.64083), (3, 5.81596), (10, 6.55837), (1000, 7.94784), (1e300, 8), (math.inf, 8)]
)
def test_rho_p(p, rho):
    assert dg.guarantee(0, p, "derandomized") == pytest.approx(rho, abs=5e-6)
    assert dg.guarantee(0.5, p, "randomized") == pytest.approx(1.5 * rho, abs=1e-5)


@pytest.mark.parametrize("p", [1, 1.01, 2, 7.5, 40])
def test_the_ladders_bound_is_the_papers_formula_and_least_at_the_best_gamma(p):
    def formula(gamma):
        return 2 * 1.3 / (gamma - 1) * ((gamma ** (2 * p) - gamma**p) / (p * math.log(gamma))) ** (1 / p)

    assert dg.guarantee(0.3, p, "randomized", 1.7) == pytest.approx(formula(1.7))
    assert dg.guarantee(0.3, p, "randomized") == pytest.approx(minimize_scalar(formula, bounds=(1.01, 9)).fun)


def test_gamma_moves_the_ladders_only():
    assert dg.guarantee(1, 1, "ladder", 2) == pytest.approx(3 / math.log(2))
    assert dg.guarantee(1, 1, "good-trees") == dg.guarantee(1) == dg.guarantee(1, method="best")
    assert dg.guarantee(1, 2, gamma=5) == dg.guarantee(1, 2, "randomized", 5)
    with pytest.raises(dg.InputError, match="no growth factor"):
        dg.guarantee(1, 1, "good-trees", 2)


def test_spanning():
    assert [dg.guarantee(alpha, math.inf) for alpha in (0, 0.5, 1)] == [1, 1.5, 1.5]
    assert dg.guarantee(0, 2, "spanning", n=9) == 3
    with pytest.raises(dg.InputError, match="size as n"):
        dg.guarantee(0, 2, "spanning")
