"""The three ways in which a job goes wrong."""


class SetupError(Exception):
    """The task or the environment is wrong."""


class GaveUpError(Exception):
    """Trying again would not help. A person has to look."""


class NoReplyError(Exception):
    """The request may have taken effect, or not. Nothing on our side can tell which."""
