"""Sends saved requests to a temporary simulator that learns from them."""

from dataclasses import replace

from isosim.api.journal import Entry
from isosim.cli.dry_run import DryRun
from isosim.http.examples import ExampleRequest
from isosim.http.learning import Learner
from isosim.services.nsi import examples as nsi_examples
from isosim.services.nsi.rules.payloads import WRONG_CREATOR
from isosim.world.model import World


class LearningRun(DryRun):
    """`user` sends the files that no known user can. All are sent for any `account` given."""

    def __init__(self, world: World, learner: Learner, user: str, account: str | None) -> None:
        super().__init__(world, None, learner)
        self._user = user
        self._account = account

    def send(self, sample: ExampleRequest) -> Entry:
        sample = replace(sample, user=sample.user or self._user)
        entry = super().send(sample)
        # An NSI payload goes to no endpoint. It shows the area that its author asks PJM about.
        is_sound = entry.outcome != "rejected" or entry.rules == [WRONG_CREATOR.id]
        if is_sound and (request := nsi_examples.getnsi_of_creator(sample)):
            super().send(request)
            return entry if entry.outcome != "rejected" else super().send(sample)
        return entry

    def _account_for(self, sample: ExampleRequest) -> str | None:
        return self._account or super()._account_for(sample)
