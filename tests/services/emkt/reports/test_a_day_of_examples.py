from isosim.core.timetext import parse_time
from isosim.http.examples import ExampleParams
from isosim.services import CATALOG
from isosim.services.emkt.catalog import QUERIES, SUBMITS
from isosim.world.loading import load
from tests.support.emkt import Answer

EXAMPLES = CATALOG.services["emkt"].examples


def test_every_report_has_content_after_all_of_a_days_examples(box):
    def send(sample):
        box.clock.set(sample.at)
        answer = Answer(box.request(sample.method, sample.target, sample.body, user=sample.user))
        assert not answer.rules, (sample.name, answer.text)
        return answer

    def drafted(names):
        params = ExampleParams(world=load("demo"), now=parse_time("2025-07-15 09:00"))
        return [EXAMPLES[name](params) for name in names]

    submits = {s.name: s for each in drafted(SUBMITS) for s in (*each.after, each)}
    reports = drafted(name for name, query in QUERIES.items() if query.section.startswith("7."))
    for sample in submits.values():
        send(sample)
    answers = {sample.name: send(sample) for sample in sorted(reports, key=lambda s: s.at)}
    assert len(answers) == 49
    assert [name for name, a in answers.items() if not a.xml.xpath("*/* | *[text()]")] == []
