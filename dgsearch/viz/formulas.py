"""Formulas as short text, which `player/formulas.js` sets as MathML and still pictures print on one line.

`_` and `^` lower and raise the next symbol or `{group}`, and `frac{a}{b}` is a fraction. One letter is a variable,
several are a word, and all other signs stand for themselves.
"""

import re


def plain(math: str) -> str:
    """
    >>> plain("Σ_{S ⊆ R} y(S) ≤ frac{1 + α}{2} Σ_e c(e)")
    'Σ[S ⊆ R] y(S) ≤ (1 + α)/(2) Σ[e] c(e)'
    """
    math = re.sub(r"frac\{(.*?)\}\{(.*?)\}", r"(\1)/(\2)", math)
    return re.sub(r"_(?:\{(.*?)\}|(.))", lambda lowered: f"[{lowered[1] or lowered[2]}]", math)
