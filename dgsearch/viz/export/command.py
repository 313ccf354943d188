"""The command line that solves a saved graph as the app has solved it."""

from dgsearch.model.checks import plain
from dgsearch.solve import Request


def solve_command(file: str, request: Request) -> str:
    """`file` must hold only letters, digits, `_`, `-` and `.`, which need no quotes in a POSIX shell or cmd.exe."""
    options = {"alpha": request.alpha, "p": request.p, "time-limit": request.time_limit}
    if request.method.uses_gamma:
        options |= {"gamma": request.gamma, "offset": request.drawn_offset}
    words = ["dgsearch solve", file, "--method", request.method.name]
    words += [f"--{name} {plain(value)}" for name, value in options.items() if value is not None]
    if not request.shortcuts:
        words.append("--no-shortcuts")
    return " ".join(words)
