"""Errors are found before the first step, each at its line."""

import pytest

from isosim.core.errors import InputError
from isosim.scenario import reading

BID = "example: DemandBid"


def refusal(path):
    with pytest.raises(InputError) as raised:
        reading.read(path)
    return str(raised.value).replace(str(path), "")


# The error is always on the step's last line.
@pytest.mark.parametrize(
    ("step", "said"),
    [
        ("clok: 11:00", "Did you mean 'clock'?"),
        ("clock: 25:00", "is not a time"),
        ("clock: 2025-03-09 02:30", "does not exist"),
        ("advance: soon", "is not a duration"),
        ("advance: 140000d", "outside the years"),
        ("clock: 11:00 ; advance: 1h", "a step does one thing"),
        ("expect: {status: 200}", "remove its -"),
        ("login: acmee", "Did you mean 'acme'?"),
        ("example: DemandBids", "Did you mean 'DemandBid'?"),
        (f"{BID} ; day: 07/16/2025", "is not a day"),
        (f"{BID} ; day: $(tomorow)", "Did you mean 'tomorrow'?"),
        (f"{BID} ; day: ${{tomorrow}}", "round brackets"),
        (f"{BID} ; as: blot", "Did you mean 'bolt'?"),
        (f"{BID} ; expct: {{}}", "Did you mean 'expect'?"),
        (f"{BID} ; expect: ;   staus: 200", "Did you mean 'status'?"),
        (f"{BID} ; expect: ;   count: 1", "no such field"),
        (f"{BID} ; expect: ;   outcome: refused", "is not allowed"),
        (f"{BID} ; expect: ;   text: ''", "always matches"),
        (
            f"{BID} ; expect: ;   rules: ;   - emkt.schema ;   - emkt.closed",
            "no rule 'emkt.closed'",
        ),
        (f"{BID} ; expect: ;   xpath: ;     //a: 1 ;     //b[: 1", "not XPath"),
        (f"{BID} ; expect: ;   xpath: ;     //a[cont(b)]: 1", "Did you mean 'count'?"),
        (f"{BID} ; expect: ;   xpath: ;     //env:Body: 1", "leave out the prefix env:"),
        (
            f"{BID} ; expect: ;   xpath: ;     //a: 1 ;     //b[@d='$(today)']: {{}}",
            "compares with",
        ),
        (f"{BID} ; expect: ;   xpath: ;     //a: {{above: many}}", "not a number"),
        (f"{BID} ; expect: ;   xpath: ;     //a: {{matches: (}}", "not a regular expression"),
        (f"{BID} ; set: ;   //FixedDemnd: 1", "selects nothing"),
        (f"{BID} ; remove: /Envelope", "below the root"),
        (f"{BID} ; replace: ;   Virtual: x", "does not hold this text"),
        (f"{BID} ; capture: ;   today: //a", "built in"),
        (f"{BID} ; capture: {{id: //a}} ; say: $(id)", "nothing before this defines"),
        ("example: INTSCH ; set: {//a: 1}", "not XML"),
        ("upload: missing.xml", "missing.xml"),
        ("upload: trial.isosim.yaml", "not a file for any of"),
        ("send: /nextt/api/transactions", "a method and a path"),
        ("send: POST /x ; base64: '%%%'", "not Base64"),
        ('send: POST /x ; headers: {A: "b\\nc"}', "cannot carry"),
        ("send: POST /x ; headers: {Content-Length: 5}", "follows from the body"),
        ("world: ;   emkt: ;     day_ahead_clos: x", "Did you mean 'day_ahead_close'?"),
        ("say: x ; fault: lost_replay", "Did you mean 'lost_reply'?"),
        ("say: x ; fault: {type: iso_error, rule: emkt.shema}", "Did you mean 'emkt.schema'?"),
        ("fault: reset ; match: {service: emtk}", "Did you mean 'emkt'?"),
        ("fault: reset ; match: {service: nextt, operation: DemandBid}", "no operation"),
        ("fault: reset ; times: 0", ">= 1"),
        ("fault: outage ; duration: long", "is not a duration"),
        ("fault: clear ; times: 1", "takes no settings"),
        ("tag: T ; do: curtail ; with: ;   mws: 1", "Did you mean 'mw'?"),
        ("tag: T ; do: confirm ; with: ;   at: noon", "is not a time"),
        ("steer: POST /nextt/price", "Did you mean 'POST /nextt/prices'?"),
        ("steer: POST /market/conditions ; with: {type: pin_prize}", "Did you mean 'pin_price'?"),
        ("steer: PUT /market/delay ; with: {by: ages}", "is not a duration"),
        ("steer: GET /nextt/prices", "takes POST"),
        ("steer: GET /tags?dy=2025-07-15", "Did you mean 'day'?"),
        ("steer: DELETE /faults ; with: {id: 1}", "takes no fields"),
        ("stored: emkt.DemandBids", "Did you mean 'emkt.DemandBid'?"),
        ("stored: nextt.hours ; where: {stats: DENIED}", "Did you mean 'status'?"),
        ("stored: nextt.hours ; expect: {xpath: {count(//prize): 0}}", "Did you mean 'price'?"),
        ("journal: {operation: DemandBod}", "Did you mean 'DemandBid'?"),
        ("journal: {rule: emkt.late}", "no rule"),
        ("journal: all ; expect: ;   order: ;   - query ;   - sumbit", "Did you mean 'submit'?"),
        ("journal: all ; expect: {allow: emkt.schema}", "goes with `clean: true`"),
        ("journal: all ; expect: {clean: false}", "only `true` is allowed"),
        ("run: client", "pass --client"),
        ("run: python client.py", "a list of arguments"),
        ("run: [no-such-program-anywhere]", "no program"),
        ("run: [$(python)] ; task: {speed: 1}", "the runner sets this field"),
        ("run: [$(python)] ; time_limit: 0s", "a positive duration"),
        ('say: "\\ud83d"', "surrogate"),
    ],
)
def test_an_error_is_named_at_its_line(write, step, said):
    lines = step.split(" ; ")
    message = refusal(write("- say: First\n- " + "\n  ".join(lines)))
    assert message.startswith(f":{5 + len(lines)}: ")
    assert said in message


@pytest.mark.parametrize(
    ("head", "line", "said"),
    [
        ("wolrd: demo\n", 4, "Did you mean 'world'?"),
        ("world: dmeo\n", 4, "Did you mean 'demo'?"),
        ("world:\n  extends: demo\n  sso: {login_minute: 5}\n", 6, "'login_minutes'"),
        ("for_each:\n- {a: 1}\n- {b: 1}\n", 6, "the names of the first"),
        ("for_each: []\n", 4, "length >= 1"),
        ("values: {a: 1}\nfor_each: [{a: 2}]\n", 4, "defines this name too"),
        ("values:\n  a: $(b)\n  b: 1\n", 5, "nothing before this defines"),
    ],
)
def test_error_above_the_steps(write, head, line, said):
    message = refusal(write("- say: x", head))
    assert message.startswith(f":{line}: ")
    assert said in message


def test_every_step_and_every_row_is_checked(write):
    head = "for_each: [{who: acme}, {who: nobody}]\n"
    first, second = refusal(write("- login: $(who)\n- advance: x", head)).splitlines()
    assert first.startswith(":6: ")
    assert first.endswith("[who=nobody]")
    assert second.startswith(":7: ")


def test_user_exists_from_the_step_that_adds_it(write):
    add = "- world: {users: {zephyr: {accounts: [ACME]}}}\n"
    assert len(reading.read(write(f"{add}- login: zephyr"))) == 1
    assert "no user 'zephyr'" in refusal(write(f"- login: zephyr\n{add}"))


def test_what_is_yet_to_be_captured_is_not_held_against_a_step(write):
    steps = """
        - steer: GET /clock
          capture: {time: //now, speed: number(//speed), user: //user}
        - clock: $(time+1h)
        - steer: PUT /clock
          with: {now: $(time), speed: $(speed)}
        - login: $(user)
        - stored: $(user)
        - example: DemandBid
          as: $(user)
          day: $(time|%Y-%m-%d)
          seed: $(speed)
          set: {"//*[@hour=$(speed)]/*": 1}
        - journal: {user: $(user)}
          expect: {count: $(speed)}
    """
    assert len(reading.read(write(steps))) == 1


def test_captured_value_hides_no_error_beside_it(write):
    steps = """
        - steer: GET /clock
          capture: {n: number(//speed)}
        - journal: all
          expect: {count: $(n), allow: emkt.shema, clean: true}
        - steer: PUT /clock
          with: {speed: $(n), advance: 5}
    """
    first, second = refusal(write(steps)).splitlines()
    assert "emkt.shema" in first
    assert "5 must be text" in second


@pytest.mark.parametrize(("written", "said"), [("2", "Upgrade"), ("'1'", "without quotes")])
def test_other_format(tmp_path, written, said):
    path = tmp_path / "next.isosim.yaml"
    path.write_text(f"format: {written}\nnovelty: 1\n")
    assert said in refusal(path)


def test_values_cannot_grow_without_bound(write):
    chain = "".join(f"  v{n + 1}: {f'$(v{n})' * 50}\n" for n in range(9))
    assert "characters" in refusal(write("- say: x", f"values:\n  v0: abc\n{chain}"))
