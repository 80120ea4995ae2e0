"""Keeps load away from anything that is not isosim."""

from isosim.client.server import Server, connect
from isosim.client.transport import SimulatorError, SocketTransport


def simulator_at(host: str | None) -> Server:
    """A host is asked one question, without credentials, and no redirect is followed."""
    if not host:
        raise SimulatorError("Give --host the URL of a simulator, or use `isosim load`")
    try:
        with Server(SocketTransport(host)) as stranger:
            health = stranger.control.call("GET", "/health")
    except SimulatorError as error:
        raise SimulatorError(f"{_refusal(host)} {error}") from None
    if not isinstance(health, dict) or health.get("name") != "isosim":
        raise SimulatorError(_refusal(host))
    return connect(host)


def _refusal(host: str) -> str:
    return f"Refusing to load {host}: it does not identify itself as isosim at /_isosim/health."
