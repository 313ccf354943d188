"""Any text as ASCII that pdflatex sets literally, with the fonts of a minimal TeX installation."""

import unicodedata

from dgsearch.viz.export.marks import legible

_TEXT = {
    **{c: "\\" + c for c in "#$%&_{}"},
    # The braces keep ligatures from forming, and babel's shorthands from starting.
    **{c: "{" + c + "}" for c in "-,!?"},
    **{
        c: rf"\{name}{{}}"
        for c, name in zip(
            "\\~^<>|\"'`–—…‘’“”„·°€£§ßæÆœŒøØłŁđĐðÐþÞı",
            """textbackslash textasciitilde textasciicircum textless textgreater textbar textquotedbl textquotesingle
            textasciigrave textendash textemdash dots textquoteleft textquoteright textquotedblleft textquotedblright
            quotedblbase textperiodcentered textdegree texteuro pounds S ss ae AE oe OE o O l L dj DJ dh DH th TH i
            """.split(),  # noqa: SIM905
            strict=True,
        )
    },
}
_MATHS = {
    **{
        c: "\\" + name
        for c, name in zip(
            "αβγδεζηθικλμνξπρσςτυφχψωΓΔΘΛΞΠΣΥΦΨΩ×→←∞≤≥≠≈±∅∈∉∋⊆⊇⊂∪∩∑",
            """alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma varsigma tau
            upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega times rightarrow
            leftarrow infty leq geq neq approx pm emptyset in notin ni subseteq supseteq subset cup cap Sigma
            """.split(),  # noqa: SIM905
            strict=True,
        )
    },
    **{c: rf"\mathrm{{{latin}}}" for c, latin in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True)},
    "ο": "o",
    "−": "-",
    "∌": r"\not\ni",
}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0326\u0327\u0328",
        "`'^~=u.\"rHvdcck", strict=True)
)  # fmt: skip
# The places of the letters in the AMS Cyrillic fonts, which need no package.
_CYRILLIC = {
    **{c: slot for slot, c in enumerate("ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя")},
    **{c: slot for slot, c in enumerate("АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ", ord("A"))},
    **{c: slot for slot, c in enumerate("абцдефгхијклмнопчрстувщшыз", ord("a"))},
    **dict(zip("ЬЪьъ", (94, 95, 126, 127), strict=True)),
}


def latex(text: str) -> str:
    r"""A letter that those fonts lack is named by its number.

    >>> print(latex("50% of é, λ or 東"))
    50\% of \'{e}{,} $\lambda$ or [U+6771]
    """
    return "".join(map(_letter, legible(text)))


def _letter(letter: str) -> str:
    if letter in _TEXT:
        return _TEXT[letter]
    if letter in _MATHS:
        return f"${_MATHS[letter]}$"
    if letter in _CYRILLIC:
        return rf"{{\font\cyrillic=wncyss10 \cyrillic\char{_CYRILLIC[letter]}\kern0pt}}"
    if letter.isascii():
        return letter
    base, *marks = list(unicodedata.normalize("NFD", letter))
    if marks and base.isalpha() and (base.isascii() or base in _MATHS or base in _CYRILLIC):
        spelled = _letter(base)
        # TeX sets one accent on a Latin letter, and none on the others.
        return rf"\{_ACCENTS[marks[0]]}{{{spelled}}}" if base.isascii() and marks[0] in _ACCENTS else spelled
    plain = unicodedata.normalize("NFKC", letter)
    return f"[U+{ord(letter):04X}]" if plain == letter else latex(plain)
