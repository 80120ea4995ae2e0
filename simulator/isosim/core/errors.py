"""Errors that are reported to the user as a message, without a traceback."""

import warnings


class InputError(ValueError):
    """A file, argument or control request is wrong. The message names the cause."""


class NotFoundError(InputError):
    """The thing named does not exist."""


class ConflictError(InputError):
    """The request is well formed, but the present state rules it out."""


class CapacityError(InputError):
    """A limit on how many things may exist has been reached."""


class StorageError(RuntimeError):
    """A change could not be made durable, so it was undone."""


class InputWarning(UserWarning):
    """A file is used as it is written, but probably does not say what was meant."""


def warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=2)
