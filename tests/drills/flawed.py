"""A second client, built unlike the reference one, that has the flaw its argument names.

With "none" it is careful, and shows that a drill does not depend on how the reference client works.
Like that one, it takes every URL from the task.
"""

import json
import os
import re
import sys
import time
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import requests

FLAW = sys.argv[1]
TASK = json.loads(Path(os.environ["ISOSIM_TASK"]).read_text())
URLS = TASK["urls"]
EASTERN, HOUR = ZoneInfo("America/New_York"), timedelta(hours=1)
session = requests.Session()
session.cert = os.environ["ISOSIM_CLIENT_CERT"], os.environ["ISOSIM_CLIENT_KEY"]


def advance(duration):
    """Moving the clock stands in for sleeping, which would take the test a minute."""
    server, _, sandbox = os.environ["ISOSIM_URL"].partition("/s/")
    url = f"{server}/_isosim/sandboxes/{sandbox}/clock"
    requests.put(url, json={"advance": duration}, timeout=30).raise_for_status()


def call(method, service, path, body=None, **headers):
    """The reply, or None if it was lost."""
    assert re.match(r"https://[a-z.]+\.test/", URLS[service])
    while True:
        try:
            reply = session.request(method, URLS[service] + path, data=body, timeout=30, headers={"Content-Type": "text/xml"} | headers)  # fmt: skip
        except requests.ConnectionError:
            return None
        if reply.status_code not in (429, 503):
            return reply
        if FLAW == "gives-up":
            sys.exit("turned away")
        if FLAW == "waits-15-minutes":
            advance("15m")
        elif FLAW != "hammers":
            time.sleep(1)


def log_in():
    headers = {"X-OpenAM-Username": TASK["user"], "X-OpenAM-Password": TASK["password"]}
    session.cookies["pjmauth"] = call("POST", "sso", "/authenticate", **headers).json()["tokenId"]


def pjm(service, path, body):
    session.headers["Suma-Account"] = TASK["account"]
    if not session.cookies or FLAW == "logs-in-every-time":
        log_in()
    reply = call("POST", service, path, body)
    if reply is not None and "<html" in reply.text and FLAW != "trusts-200":
        log_in()
        reply = call("POST", service, path, body)
    return reply


def gateway(kind, message):
    body = f'<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><{kind}Request xmlns="http://emkt.pjm.com/emkt/xml">{message}</{kind}Request></s:Body></s:Envelope>'
    return pjm("emkt", f"/{kind.lower()}", body)


def demand_bid():
    labels = [f'hour="{n}"' for n in range(1, 25)]
    if len(TASK["mw"]) == 25 and FLAW != "counts-hours":
        labels.insert(24 if FLAW == "extra-hour-last" else 2, 'hour="2" isDuplicateHour="true"')
    if len(TASK["mw"]) == 23 and FLAW != "counts-hours":
        del labels[1 if FLAW == "skips-hour-2" else 2]
    extra = '<PriceSensitiveDemand><BidSegment id="1"><MW>5</MW><Price>20</Price></BidSegment></PriceSensitiveDemand>' * (FLAW == "bids-more")  # fmt: skip
    hours = "".join(
        f"<DemandBidHourly {label}><FixedDemand>{mw}</FixedDemand>{extra}</DemandBidHourly>"
        for label, mw in reversed(list(zip(labels, TASK["mw"], strict=False)))
    )
    bid = f'<DemandBid location="{TASK["node"]}" day="{TASK["day"]}">{hours}</DemandBid>'
    query = f'<QueryDemandBid day="{TASK["day"]}"><All/></QueryDemandBid>'
    if FLAW in ("sends-once", "sends-twice", "checks-another-day"):
        for _ in range(1 if FLAW == "sends-once" else 2):
            gateway("Submit", bid)
        if FLAW == "checks-another-day":
            gateway("Query", query.replace(TASK["day"], TASK["now"][:10]))
        return
    while gateway("Submit", bid) is None and "<FixedDemand>" not in gateway("Query", query).text:
        pass


def market_results():
    day = TASK["now"][:10] if FLAW == "wrong-day" else TASK["day"]
    query = f'<QueryMarketResults type="Demand" day="{day}"><All/></QueryMarketResults>'
    while "<Error>" in gateway("Query", query).text and FLAW != "gives-up":
        time.sleep(0 if FLAW == "hammers" else 1)


def unit_offer():
    def curve(prices):
        return "".join(f'<OfferSegment MW="{mw}" price="{p}"/>' for mw, p in zip(TASK["mw"], prices, strict=True))  # fmt: skip

    def label(start):
        if FLAW == "counts-hours":
            return f'hour="{(start - datetime.fromisoformat(TASK["day"]).replace(tzinfo=EASTERN)) // HOUR + 1}"'
        repeated = (start - HOUR).astimezone(EASTERN).hour == start.hour
        return f'hour="{start.hour + (FLAW != "labels-by-start"):02}"' + ' isDuplicateHour="true"' * repeated  # fmt: skip

    which = f'location="{TASK["unit"]}" schedule="{TASK["schedule"]}" day="{TASK["day"]}"'
    if prices := TASK["hours"][0]["prices"] if FLAW == "resends-the-day" else TASK["prices"]:
        gateway(
            "Submit",
            f'<ScheduleOffer {which} slope="{str(FLAW == "slopes").lower()}">{curve(prices)}</ScheduleOffer>',
        )
    if FLAW == "resends-the-day":
        return
    results = "<Error>" if TASK["only_uncleared"] and FLAW != "ignores-results" else ""
    while "<Error>" in results:
        results = gateway("Query", f'<QueryMarketResults type="Generation" day="{TASK["day"]}"><All/></QueryMarketResults>').text  # fmt: skip
        results = "" if FLAW == "trusts-200" else results
    cleared = [h for h, mw in re.findall(r'Hourly (hour="\d+")>.*?<ClearedMW>(.*?)<', results) if float(mw)]  # fmt: skip
    if FLAW == "replaces-all":
        cleared = []
    if FLAW == "waits-45-minutes":
        advance("45m")
    lead = {"leads-by-60": 60, "leads-by-125": 125}.get(FLAW, 0) * timedelta(minutes=1)
    hours = [
        f"<ScheduleOfferUpdateHourly {label(start)}>{curve(each['prices'])}</ScheduleOfferUpdateHourly>"
        for each in TASK["hours"]
        if label(start := datetime.fromisoformat(each["start"])) not in cleared
        and start - lead > datetime.fromisoformat(TASK["now"])
    ]
    # A request for each hour lets the gateway say which are closed.
    for part in ["".join(hours)] if lead else hours:
        gateway("Submit", f"<ScheduleOfferUpdate {which}>{part}</ScheduleOfferUpdate>")


def meter_values():
    def upload(hour, mw):
        start = datetime.fromisoformat(TASK["day"]).replace(tzinfo=EASTERN) + hour * HOUR
        body = f'<p:SubmittedMeterValues xmlns:p="http://www.pjm.com/soa/schemas/external/pm/v1"><meterAccount><meterAccountID>{TASK["meter"]}</meterAccountID><meterValues><intervalValue><startDate>{start.isoformat()}</startDate><mw>{mw}</mw></intervalValue></meterValues></meterAccount></p:SubmittedMeterValues>'
        return pjm("powermeter", "/secure/upload/xml/dailysubmission", body)

    for hour, (mw, backup) in enumerate(zip(TASK["mw"], TASK["backup_mw"], strict=True)):
        failed = "Failure" in upload(hour, mw).text
        if (failed and FLAW != "trusts-200") or FLAW == "replaces-all":
            upload(hour, backup)


def schedules():
    sections = []
    if FLAW == "sends-another-day":
        TASK["schedules"].append(TASK["schedules"][-1] | {"day": "2025-07-17"})
    for each in TASK["schedules"]:
        day = date.fromisoformat(each["day"])
        later = (day + timedelta(days=n) for n in range(1, 5))
        second_weekday = [d for d in later if d.weekday() < 5][1]
        if FLAW == "knows-no-holidays" and str(second_weekday) < TASK["now"][:10]:
            continue
        hours = " ".join(f"{n}-{n + 1} {mw}" for n, mw in enumerate(each["mw"]))
        sections.append(f"*INTSCH*\n{TASK['contract']}\n{day:%m/%d/%Y}\n{day:%m/%d/%Y}\n{hours}\n")
    # A file for each day lets InSchedule say which are closed.
    for file in ["".join(sections)] if FLAW == "one-file" else sections:
        pjm("inschedule", "/secure/upload/file/", file)


def transaction(values, isone_id=None):
    start = datetime.fromisoformat(TASK["start"]).astimezone(UTC)
    hours = "".join(
        f"<RT_INTERVAL><INTERVAL_BEGIN>{start + n * HOUR:%Y-%m-%dT%H:%M:%SZ}</INTERVAL_BEGIN><INTERVAL_END>{start + (n + 1) * HOUR:%Y-%m-%dT%H:%M:%SZ}</INTERVAL_END><BID_MW>{mw}</BID_MW></RT_INTERVAL>"
        for n, mw in enumerate(values)
    )
    known = f"<ISONE_ID>{isone_id}</ISONE_ID>" if isone_id else ""
    return f'<TRANSACTION xmlns="http://www.iso-ne.com/2018/nextt">{known}<OUTSIDE_REFERENCE_ID>{TASK["reference"]}</OUTSIDE_REFERENCE_ID><RESPONSIBLE_CUSTOMER_ID>{TASK["customer"]}</RESPONSIBLE_CUSTOMER_ID><DIRECTION>IMPORT</DIRECTION><SOURCE_INTERFACE_PNODE_NAME>{TASK["interface"]}</SOURCE_INTERFACE_PNODE_NAME><ETAG_ID>{TASK["tag"]}</ETAG_ID><RT_DETAIL><RT_TRANSACTION_TYPE>SELF_SCHEDULED</RT_TRANSACTION_TYPE><RT_INTERVALS>{hours}</RT_INTERVALS></RT_DETAIL></TRANSACTION>'


def ours():
    day = TASK["start"][:10].replace("-", "")
    found = call("GET", "nextt", f"/transactions?startdate={day}&enddate={day}").text
    mark = "<ISONE_ID>" if FLAW == "takes-any-transaction" else TASK["reference"]
    return next((each for each in found.split("<TRANSACTION>") if mark in each), None)


def schedule_import():
    if FLAW == "retries-once":
        call("POST", "nextt", "/transactions", transaction(TASK["mw"]))
    if FLAW == "changes-the-other":
        found = call("GET", "nextt", "/transactions?startdate=20250716&enddate=20250716").text
        other = re.search("<ISONE_ID>(.*)<", found)[1]
        change = transaction([1], other).replace("0716-B", "0716-A")
        change = change.replace("T18:", "T23:").replace("16T19:", "17T00:")
    while (reply := call("POST", "nextt", "/transactions", transaction(TASK["mw"]))) is None:
        if FLAW == "sends-once" or (FLAW != "retries-blindly" and ours()):
            if FLAW == "changes-the-other":
                call("PUT", "nextt", f"/transactions/{other}", change)
            return
    if "ACCEPTED WITH ERROR" not in reply.text or FLAW == "trusts-200":
        return
    statuses = re.findall("<RT_STATUS>(.*)<", stored := ours())
    values = [
        mw if status == "APPROVED" and FLAW != "replaces-all" else firm
        for mw, firm, status in zip(TASK["mw"], TASK["firm_mw"], statuses, strict=True)
    ]
    if FLAW == "posts-the-change":
        call("POST", "nextt", "/transactions", transaction(values))
    else:
        isone_id = re.search("<ISONE_ID>(.*)<", stored)[1]
        call("PUT", "nextt", f"/transactions/{isone_id}", transaction(values, isone_id))


if FLAW == "rounds":
    TASK["mw"] = [round(mw) for mw in TASK["mw"]]
if FLAW == "a-day-late":
    TASK["day"] = str(date.fromisoformat(TASK["day"]) + timedelta(days=1))
if FLAW == "wrong-user":
    TASK.update(user="bolt", account="BOLT")
if FLAW == "starts-slowly":
    time.sleep(6)  # The outage lasts 4 real seconds, and the results post after 5.
{
    "demand-bid": demand_bid,
    "market-results": market_results,
    "unit-offer": unit_offer,
    "meter-values": meter_values,
    "schedules": schedules,
    "import": schedule_import,
}[TASK["job"]]()
