"""`--every-rule` fails a run in which some rule of the catalogue never fired, or in which a
gateway message fired a rule that its declaration, and so the coverage page, omits."""

import re

import pytest

from isosim.client.control import Control
from isosim.core.listing import declared_in
from isosim.core.rules import Rule
from isosim.services import CATALOG
from isosim.services.emkt import catalog, rules
from isosim.services.emkt.engine.context import Context


class EveryRule:
    """Counts a rule that fires in this process, or that a test reads in a server's journal."""

    def __init__(self):
        finding, send = Rule.finding, Control.send
        self.fired, self.by_message = set(), set()
        report = Context.report

        def fire(rule, /, *arguments, **values):
            self.fired.add(rule.id)
            return finding(rule, *arguments, **values)

        def read(*arguments, **named):
            response = send(*arguments, **named)
            self.fired.update(re.findall(r'"rule":"([^"]+)","(?:basis|seq)"', response.text))
            return response

        def report_on_message(context, rule, /, *arguments, **values):
            self.by_message.add((context.name, rule.id))
            report(context, rule, *arguments, **values)

        Rule.finding, Control.send, Context.report = fire, read, report_on_message

    @pytest.hookimpl(optionalhook=True)
    def pytest_testnodedown(self, node):
        output = getattr(node, "workeroutput", {})
        self.fired.update(output.get("fired", ()))
        self.by_message.update(map(tuple, output.get("by_message", ())))

    def pytest_sessionfinish(self, session):
        if hasattr(session.config, "workeroutput"):
            session.config.workeroutput["fired"] = sorted(self.fired)
            session.config.workeroutput["by_message"] = sorted(self.by_message)
            return
        general = {rule.id for rule in declared_in(Rule, rules)}
        for name, rule_id in sorted(self.by_message):
            if rule_id not in general | {
                rule.id for rule in catalog.rules_of(catalog.MESSAGES[name])
            }:
                print(f"\n{name} fired {rule_id}, which is not among its `rules`")
                session.exitstatus = pytest.ExitCode.TESTS_FAILED
        if silent := sorted(CATALOG.rules.keys() - self.fired):
            print(f"\nNo test fired these rules: {', '.join(silent)}")
            session.exitstatus = pytest.ExitCode.TESTS_FAILED
