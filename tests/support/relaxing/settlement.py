"""The cases of Power Meter and InSchedule."""

from tests.support import inschedule, powermeter
from tests.support.powermeter import PowerMeter, five_minute_csv, monday, span
from tests.support.relaxing.case import Case


def download(report, user="acme", **parameters):
    parameters = {"start": "07-01-2025", "stop": "07-16-2025"} | parameters
    return lambda box: PowerMeter(box).get(f"xml/{report}", user, **parameters).text


def meter(*spans, shows=">17.000<", number=1308, user="acme", **rest):
    return Case(
        lambda box: PowerMeter(box).upload(number, *spans, user=user),
        shows,
        download("dailysubmission"),
        **rest,
    )


def load(*spans, shows=">17.000<", overrides=None, **rest):
    return Case(
        lambda box: PowerMeter(box).load(*spans, overrides=overrides),
        shows,
        download("loadsubmission", "bolt"),
        **rest,
    )


def five_minutes(*rows, shows=">17.000<", **rest):
    body = five_minute_csv("07/14/2025", *rows)
    return Case(
        lambda box: PowerMeter(box).csv(body), shows, download("fiveminutesubmission"), **rest
    )


def nine(mw=17):
    return span(monday("09:00"), mw=mw)


POWER_METER = {
    "read-only": meter(nine(), user="acme-ro"),
    "wrong-namespace": Case(
        lambda box: PowerMeter(box).send(
            f"<SubmittedMeterValues>{powermeter.account(1308, nine())}</SubmittedMeterValues>"
        ),
        ">17.000<",
        download("dailysubmission"),
    ),
    "no-meter-values": Case(lambda box: PowerMeter(box).upload(1308).body.decode(), "Success"),
    "no-load-values": load(overrides=[nine()]),
    "no-override-values": load(nine(), overrides=[]),
    "not-submitter": meter(nine(), user="bolt"),
    "not-five-minute": five_minutes("1308,9:05,17"),
    "override-not-enabled": load(
        nine(1), overrides=[nine()], world={"powermeter": {"zones": {13: {"overrides": False}}}}
    ),
    "missing-offset": meter(
        span("2025-07-14T13:00:00", mw=17),
        shows="2025-07-14T09:00:00",
        world={"powermeter": {"times_without_offset": "refuse"}},
    ),
    "ambiguous-number": five_minutes('1309,9:05,"1,017"', shows=">1017.000<"),
    "bad-row": five_minutes("1309,9:05,17,checked"),
    "unknown-day": five_minutes(
        "1309,9:05,1,7/15/2025", "1309,9:10,17", world={"rules": {"powermeter.bad-row": "off"}}
    ),
    "overlap": meter(nine(1), nine()),
    "future-interval": meter(span("2025-07-16T09:00:00-04:00", mw=17)),
    "deadline-passed": meter(span("2025-07-01T09:00:00-04:00", mw=17)),
    "correction-window": Case(
        lambda box: PowerMeter(box).correct(powermeter.correction(1308, "2025-07", 17)),
        ">17.000<",
        download("monthlycorrection"),
    ),
    "mw-too-high": meter(nine(10017), shows=">10017.000<"),
    "mw-too-low": meter(nine(-10017), shows=">-10017.000<"),
    "negative-load": load(nine(-17), shows=">-17.000<"),
    "too-many-decimals": meter(nine("17.0005"), shows=">17.001<"),
    "not-visible": Case(download("meteraccount", id=1310), "BOLT STEAM 1"),
}

# InSchedule


def file(text, shows=",17.000,", name="", report="schedules", **rest):
    def read(box):
        rows = inschedule.InSchedule(box).download(report, start="01-01-2025", stop="07-31-2025")
        return "\n".join(",".join(row) for row in rows)

    user = "bolt" if "ENGREC" in text and "user" not in rest else rest.pop("user", "acme")
    return Case(
        lambda box: inschedule.InSchedule(box).upload(text, user, name), shows, read, **rest
    )


INSCHEDULE = {
    "file-name": file(inschedule.intsch("8-9 17"), name="day.csv"),
    "overlapping-hours": file(inschedule.intsch("7-10 5", "8-9 17"), ",5.000,17.000,5.000,"),
    "reversed-hours": file(inschedule.intsch("8-9 17", "9-8 5"), ",0.000,17.000,0.000,"),
    "reversed-dates": file(
        "* INTSCH *\n123456789\n07/16/2025\n07/15/2025\n8-9 5\n" + inschedule.intsch("8-9 17")
    ),
    "not-a-party": file(
        inschedule.intsch("8-9 17"),
        user="third",
        world={"accounts": {"THIRD": {}}, "users": {"third": {"accounts": ["THIRD"]}}},
    ),
    "ambiguous-value": file(inschedule.intsch("8-9 1,017"), ",1017.000,"),
    "too-precise": file(inschedule.intsch("8-9 17.0004")),
    "value-too-large": file(inschedule.intsch("8-9 1700000000"), ",1700000000.000,"),
    "not-distribution-company": file(
        inschedule.engrec("8-9 17"), ",17,", report="reconciliations", user="acme"
    ),
    "outside-contract": file(
        inschedule.intsch("8-9 17"),
        world={"inschedule": {"contracts": {123456789: {"start": "2025-07-17"}}}},
    ),
    "deadline-passed": file(inschedule.intsch("8-9 17", day="07/01/2025")),
    "reconciliation-late": file(
        inschedule.engrec("8-9 17", day="01/02/2025"), ",17,", report="reconciliations"
    ),
    "no-extra-hour": file(inschedule.intsch("8-9 17", "24-25 5")),
    "negative-mwh": file(inschedule.intsch("8-9 -17"), ",-17.000,"),
}
