"""`--every-rule` fails a run in which some rule of the catalogue never fired."""

import re

import pytest

from isosim.client.control import Control
from isosim.core.rules import Rule
from isosim.services import CATALOG


class EveryRule:
    """Counts a rule that fires in this process, or that a test reads in a server's journal."""

    def __init__(self):
        self.fired = set()
        finding, send = Rule.finding, Control.send

        def fire(rule, /, *arguments, **values):
            self.fired.add(rule.id)
            return finding(rule, *arguments, **values)

        def read(*arguments, **named):
            response = send(*arguments, **named)
            self.fired.update(re.findall(r'{"rule":"([^"]+)","basis"', response.text))
            return response

        Rule.finding, Control.send = fire, read

    @pytest.hookimpl(optionalhook=True)
    def pytest_testnodedown(self, node):
        self.fired.update(getattr(node, "workeroutput", {}).get("fired", ()))

    def pytest_sessionfinish(self, session):
        if hasattr(session.config, "workeroutput"):
            session.config.workeroutput["fired"] = sorted(self.fired)
            return
        if silent := sorted(CATALOG.rules.keys() - self.fired):
            print(f"\nNo test fired these rules: {', '.join(silent)}")
            session.exitstatus = pytest.ExitCode.TESTS_FAILED
