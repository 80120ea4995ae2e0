"""Load tests on Locust. Importing this imports Locust, which monkey-patches the process."""

try:
    from locust import events
except ModuleNotFoundError as error:
    if error.name != "locust":
        raise
    raise ModuleNotFoundError("isosim.load needs Locust: pip install './isosim[load]'") from None

from isosim.load import options
from isosim.load.coordinator import Coordinator
from isosim.load.profile import Profile
from isosim.load.user import ClientUser, RefusedError

__all__ = ["ClientUser", "Profile", "RefusedError"]

events.init_command_line_parser.add_listener(options.add_to)
events.init.add_listener(Coordinator.install)
