"""Keeps load away from anything that is not isosim."""

from isosim.client.server import Server, connect
from isosim.client.transport import SimulatorError, SocketTransport


def simulator_at(host: str | None) -> Server:
    """Checks the host with one request, which has no credentials and follows no redirect."""
    if not host:
        raise SimulatorError("Give --host the URL of a simulator, or use `isosim load`")
    refusal = f"Refusing to load {host}: it does not identify itself as isosim at /_isosim/health."
    try:
        with Server(SocketTransport(host)) as anonymous:
            health = anonymous.control.call("GET", "/health")
    except SimulatorError as error:
        raise SimulatorError(f"{refusal} {error}") from None
    if not isinstance(health, dict) or health.get("name") != "isosim":
        raise SimulatorError(refusal)
    return connect(host)
