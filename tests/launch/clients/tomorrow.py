"""Bids 10 MW in every hour of tomorrow, by its own clock. It reads no proxy or trust variable."""

from datetime import UTC, datetime, time, timedelta
from zoneinfo import ZoneInfo

import requests

EASTERN = ZoneInfo("America/New_York")
day = datetime.now(EASTERN).date() + timedelta(days=1)
midnight = datetime.combine(day, time(), EASTERN).astimezone(UTC)
starts = [(midnight + timedelta(hours=n)).astimezone(EASTERN) for n in range(25)]
hours = "".join(
    f'<DemandBidHourly hour="{start.hour + 1}" isDuplicateHour="{str(bool(start.fold)).lower()}">'
    "<FixedDemand>10</FixedDemand></DemandBidHourly>"
    for start in starts
    if start.date() == day
)
session = requests.Session()
session.trust_env = False
login = {"X-OpenAM-Username": "acme", "X-OpenAM-Password": "isosim"}
token = session.post("https://sso.iso.test/access/authenticate", headers=login).json()["tokenId"]
reply = session.post(
    "https://gateway.iso.test/marketsgateway/xml/submit",
    headers={"Content-Type": "text/xml", "Cookie": f"pjmauth={token}"},
    data='<?xml version="1.0"?><Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>'
    f'<SubmitRequest xmlns="http://emkt.pjm.com/emkt/xml"><DemandBid location="51291" day="{day}">'
    f"{hours}</DemandBid></SubmitRequest></Body></Envelope>",
)
print(reply.text)
