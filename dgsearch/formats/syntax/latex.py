"""A matrix, a table or a list of edges pasted from LaTeX, as the plain text that it shows."""

import re

_SIGNS = re.compile(r"\\begin\{\w*(matrix|array|tabular|itemize|enumerate)|&[^\n,;]{0,80}\\(\\|cr)|\s\\(to|\w*arrow)\s")
_REPLACEMENTS = [
    (r"(?m)^[^\n&]*\\begin\{(array|tabular)\}\{[^\n{}]*\}|^[^\n&]*\\(begin\{\w+\*?\}|bordermatrix\{)", ""),
    (r"\\end\{\w+\*?\}.*|\\(hline|toprule|midrule|bottomrule|centering|left.|right\W|[\[\],;!])|[$~]", ""),
    (r"(\\\\|\\cr\b) *\n?", "\n"),
    (r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}", r"\1/\2"),
    (r"\\[dt]?frac(\d)(\d)", r"\1/\2"),
    (r"\+?\\infty", "∞"),
    (r"\\(to|\w*rightarrow)\b", "→"),
    (r"\\item\b", "•"),
    (r"\\cdot\b|---?", "–"),
    (r"\\(text|math)\w+(?=\{)|\\text(?=\{)|(?<!\\)[{}]|\\(?=[{}])", ""),
    (r" *& *", "\t"),
]


def as_plain_text(text: str) -> str:
    r"""Text that is not LaTeX stays as it is.

    >>> as_plain_text(r"D = \begin{bmatrix}0 & \frac{3}{2} \\\infty & 0\end{bmatrix}")
    '0\t3/2 \n∞\t0'
    """
    for pattern, replacement in _REPLACEMENTS if _SIGNS.search(text[:10_000]) else ():
        text = re.sub(pattern, replacement, text)
    return text
