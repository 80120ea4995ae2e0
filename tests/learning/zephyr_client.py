"""Zephyr Wind's client, with the ISOs' own URLs and none of isosim's names.

    zephyr_client.py FOLDER [UNIT]

It keeps each request in FOLDER, and exits with 1 unless all are accepted. It connects to nothing
but a proxy on this machine, so it cannot reach an ISO.
"""

import http.client
import json
import os
import ssl
import sys
from pathlib import Path
from urllib.parse import urlsplit

LOGIN = {"X-OpenAM-Username": "zephyr.bot", "X-OpenAM-Password": "the-real-pa55word"}
GATEWAY = "https://marketsgateway.pjm.com/marketsgateway/xml"
METERS = "https://powermeter.pjm.com/powermeter/rest/secure"
CONTRACTS = "https://insched.pjm.com/inschedule/rest/secure"
NEXTT = "https://smd.iso-ne.com/nextt/api/transactions"
NSI = "https://nsi.pjm.com/NSI/rest/getnsi"
DAY = 'day="2025-07-16"'


def gateway(root, content):
    return (
        '<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>'
        f'<{root} xmlns="http://emkt.pjm.com/emkt/xml">{content}</{root}></Body></Envelope>'
    )


def submit(content):
    return f"{GATEWAY}/submit", gateway("SubmitRequest", content)


def offer(element, location, mw):
    return (
        f'<{element} location="{location}" schedule="1" {DAY} slope="false">'
        f'<OfferSegment MW="{mw}" price="12"/></{element}>'
    )


def power_meter(root, content):
    return (
        f'<pm:{root} xmlns:pm="http://www.pjm.com/soa/schemas/external/pm/v1">{content}</pm:{root}>'
    )


def requests(unit):
    """Each file's name, with its URL and any body."""
    forecast = f"<QueryWindForecast {DAY}><LocationName>{unit}</LocationName></QueryWindForecast>"
    yield "forecast.xml", f"{GATEWAY}/query", gateway("QueryRequest", forecast)
    yield "offer.xml", *submit(offer("ScheduleOffer", unit, 150))
    yield "curtail.xml", *submit(offer("DSRScheduleOffer", 71000001, 8))
    limits = '<CommitStatus>Continuous</CommitStatus><ChargeEconomicLimits minMW="0" maxMW="40"/>'
    hour = f'<UnitUpdateHourly hour="03">{limits}</UnitUpdateHourly>'
    yield "battery.xml", *submit(f'<UnitUpdate location="70000002" {DAY}>{hour}</UnitUpdate>')
    hour = '<DemandBidHourly hour="12"><FixedDemand>9</FixedDemand></DemandBidHourly>'
    yield "demand.xml", *submit(f'<DemandBid location="1348264" {DAY}>{hour}</DemandBid>')

    start = "<startDate>2025-07-14T09:00:00-04:00</startDate>"
    value = f"<intervalValue>{start}<mw>61.5</mw></intervalValue>"
    meter = f"<meterAccountID>8801</meterAccountID><meterValues>{value}</meterValues>"
    hourly = power_meter("SubmittedMeterValues", f"<meterAccount>{meter}</meterAccount>")
    yield "hourly.xml", f"{METERS}/upload/xml/dailysubmission", hourly
    rows = "Date,07/14/2025\nID,Interval Ending,Value\n8802,09:05,3.5\n"
    yield "battery.csv", f"{METERS}/upload/csv/fiveminutesubmission", rows
    load = power_meter("HourlyLoadValues", f"<zoneID>77</zoneID><loadValues>{value}</loadValues>")
    yield "load.xml", f"{METERS}/upload/xml/loadsubmission", load

    schedule = "* INTSCH *\n555000111\n07/16/2025\n07/16/2025\n9-17 35\n"
    yield "schedule.txt", f"{CONTRACTS}/upload/file/schedule.txt", schedule

    yield "import.xml", NEXTT, (
        '<TRANSACTION xmlns="http://www.iso-ne.com/2018/nextt">'
        "<RESPONSIBLE_CUSTOMER_ID>60777</RESPONSIBLE_CUSTOMER_ID><DIRECTION>IMPORT</DIRECTION>"
        "<SOURCE_INTERFACE_PNODE_NAME>.I.HQMRL_RD345 1</SOURCE_INTERFACE_PNODE_NAME>"
        "<ETAG_ID>HQT_ZEPH01W000316_ISNE</ETAG_ID><IMPORT_RESOURCE_ID>40404</IMPORT_RESOURCE_ID>"
        "<SUBACCOUNT_ID>7</SUBACCOUNT_ID><RT_DETAIL>"
        "<RT_TRANSACTION_TYPE>SELF_SCHEDULED</RT_TRANSACTION_TYPE><RT_INTERVALS><RT_INTERVAL>"
        "<INTERVAL_BEGIN>2025-07-16T13:00:00Z</INTERVAL_BEGIN>"
        "<INTERVAL_END>2025-07-16T17:00:00Z</INTERVAL_END><BID_MW>120</BID_MW></RT_INTERVAL>"
        "</RT_INTERVALS><OASIS_RESERVATIONS><OASIS_RESERVATION_ID>9090909</OASIS_RESERVATION_ID>"
        "</OASIS_RESERVATIONS></RT_DETAIL></TRANSACTION>"
    )  # fmt: skip
    yield "checkout.url", f"{NSI}?start=202507151300&stop=202507151500&type=RT&area=ZPHR", None


def send(url, body, headers):
    proxy, target = urlsplit(os.environ["HTTPS_PROXY"]), urlsplit(url)
    if proxy.hostname not in ("127.0.0.1", "::1", "localhost"):
        sys.exit("This client runs only behind isosim's proxy")
    tls = ssl.create_default_context()
    tls.load_cert_chain(os.environ["ISOSIM_CLIENT_CERT"], os.environ["ISOSIM_CLIENT_KEY"])
    connection = http.client.HTTPSConnection(proxy.hostname, proxy.port, context=tls, timeout=60)
    connection.set_tunnel(target.hostname)
    path = url.removeprefix(f"https://{target.hostname}")
    connection.request("GET" if body is None else "POST", path, body, headers)
    with connection.getresponse() as reply:
        if reply.status != 200 or reply.getheader("X-Isosim-Rule"):
            sys.exit(f"{url} was refused")
        return reply.read()


def main(folder, unit="70000001"):
    token = json.loads(send("https://sso.pjm.com/access/authenticate", "", LOGIN))["tokenId"]
    headers = {"Cookie": f"pjmauth={token}", "Suma-Account": "ZEPH", "Content-Type": "text/xml"}
    Path(folder).mkdir(exist_ok=True)
    for name, url, body in requests(unit):
        Path(folder, name).write_text(body or url)
        send(url, body, headers)


if __name__ == "__main__":
    main(*sys.argv[1:])
