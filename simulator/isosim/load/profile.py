"""A load profile, which Locust asks how many users to run."""

import math

from locust import LoadTestShape

from isosim.load import coordinator
from isosim.load.market_time import MarketTime


class Profile(MarketTime, LoadTestShape):
    """A subclass sets `day` and `curve`, and may fill each sandbox in `prepare`."""

    abstract = True
    use_common_options = True

    def tick(self) -> tuple[int, float] | None:
        assert self.runner is not None
        run = coordinator.of(self.runner.environment)
        if not run.begin():
            return None
        if run.progress() >= 1:
            run.finish()
            return None
        share = self.share_at(self.time_at(run.progress()))
        return math.ceil(run.options.num_users * share), run.options.spawn_rate
