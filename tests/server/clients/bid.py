"""A client with fixed URLs. It knows nothing of the simulator but where its certificate is."""

import os
import sys
from pathlib import Path

import requests

session = requests.Session()
session.cert = (os.environ["ISOSIM_CLIENT_CERT"], os.environ["ISOSIM_CLIENT_KEY"])
login = session.post(
    "https://sso.iso.test/access/authenticate/pjmauthcert",
    headers={"X-OpenAM-Username": "acme", "X-OpenAM-Password": "isosim"},
)
login.raise_for_status()
for operation, file in zip(("submit", "query"), sys.argv[1:], strict=True):
    reply = session.post(
        f"https://gateway.iso.test/marketsgateway/xml/{operation}",
        data=Path(file).read_bytes(),
        headers={"Content-Type": "text/xml"},
        cookies={"pjmauth": login.json()["tokenId"]},
    )
    print(reply.text)
