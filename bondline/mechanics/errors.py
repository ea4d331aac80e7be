"""The one way in which a model declines to answer."""


class OutOfRangeError(ValueError):
    """The model does not apply, lacks a value or did not converge. The message says what to do."""
