"""The one error that users can cause, and the one that they cannot."""


class InputError(ValueError):
    """Something is wrong with a graph, a file or a parameter. The message names the cause and the place."""


class InternalError(RuntimeError):
    """A result contradicts what is proved of it. That is a fault in dgsearch, whatever the input was."""
