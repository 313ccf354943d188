"""The command line, called in this process."""

import inspect

from click.testing import CliRunner

from dgsearch.cli import main

# Before version 8.2, Click keeps stderr apart only when asked to.
APART = {"mix_stderr": False} if "mix_stderr" in inspect.signature(CliRunner).parameters else {}


def invoke(arguments):
    return CliRunner(**APART).invoke(main, arguments)
