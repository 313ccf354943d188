"""The one error that users can cause."""


class InputError(ValueError):
    """Something is wrong with a graph, a file or a parameter. The message names the cause and the place."""
