"""The same client, on httpx."""

import os
import ssl
import sys
from pathlib import Path

import httpx

context = ssl.create_default_context()
context.load_cert_chain(os.environ["ISOSIM_CLIENT_CERT"], os.environ["ISOSIM_CLIENT_KEY"])
with httpx.Client(verify=context, timeout=60) as client:
    login = client.post(
        "https://sso.iso.test/access/authenticate/pjmauthcert",
        headers={"X-OpenAM-Username": "acme", "X-OpenAM-Password": "isosim"},
    )
    headers = {"Content-Type": "text/xml", "Cookie": f"pjmauth={login.json()['tokenId']}"}
    for operation, file in zip(("submit", "query"), sys.argv[1:], strict=True):
        url = f"https://gateway.iso.test/marketsgateway/xml/{operation}"
        print(httpx.post(url, content=Path(file).read_bytes(), headers=headers, timeout=60).text)
