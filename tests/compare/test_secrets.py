"""No output holds a password, token or cookie, wherever the recording had it."""

import base64
import json
from urllib.parse import quote_plus
from xml.sax.saxutils import escape

import pytest

from tests.support.recordings import (
    OTHER_ISO,
    bid,
    counts,
    edit_reply,
    entries_of,
    envelope,
    run,
    save_har,
    set_header,
    submit,
    trade,
)

SECRET = 'Zq7 w&"Xk9/é'


def outputs_of(entries, folder):
    options = ["--world", "demo", "--write", folder / "w.yaml", "--junit", folder / "j.xml"]
    file = save_har(folder / "day.har", entries)
    outputs = [run(file, *options).output, run(file, *options, "--json").output]
    return outputs + [(folder / name).read_text() for name in ("w.yaml", "j.xml")]


@pytest.mark.iso(world=OTHER_ISO)
def test_no_output_holds_a_secret(box, tmp_path):
    secrets = password, token, cookie = (
        "s3cr3t&pw",
        "AQIC5wM2LY4SfcyTOKEN.*AAJTSQ*",
        "node0abcdef12",
    )
    trade(lambda path, body: box.request("POST", path, body, user="acme").text)
    entries = entries_of(box)
    set_header(entries[0]["request"], "x-openam-password", password)
    edit_reply(entries[0], r"\*\*\*", token)
    for entry in entries[1:]:
        set_header(entry["request"], "cookie", f"JSESSIONID={cookie}; pjmauth={token}")
    echo = f"for s3cr3t&amp;pw {token} {cookie}"
    edit_reply(entries[3], "is not valid", echo)
    edit_reply(entries[6], "<OPCOutageSet>", f"<OPCOutageSet><Session>{echo}</Session>")
    outputs = outputs_of(entries, tmp_path)
    for output in outputs:
        assert "for *** *** ***" in output
        assert [secret for secret in (*secrets, "s3cr3t") if secret in output] == []
    assert counts(json.loads(outputs[1])) == (8, 4, 0)


def sent(media_type, **body):
    return {"postData": {"mimeType": media_type, **body}}


def header(name, value):
    return {"headers": [{"name": name, "value": value}]}


PLACES = {
    "query": {"url": f"https://login.example/in?user=a&pass={quote_plus(SECRET)}&x=1"},
    "referer": header("Referer", f"https://login.example/?access_token={quote_plus(SECRET)}"),
    "header": header("X-Auth", SECRET.encode().decode("latin-1")),
    "basic": header("Authorization", "Basic " + base64.b64encode(f"a:{SECRET}".encode()).decode()),
    "json": sent("application/json", text=json.dumps({"login": {"clientSecret": SECRET}})),
    "form": sent("application/x-www-form-urlencoded", params=[{"name": "pwd", "value": SECRET}]),
    "soap": sent("text/xml", text=f'<w:Password Type="Text">\n {escape(SECRET)}</w:Password>'),
}


@pytest.mark.parametrize("place", PLACES)
def test_a_secret_that_the_iso_quotes(box, tmp_path, place):
    submit(box, bid(node=7))
    entries = entries_of(box)
    edit_reply(entries[1], "is not valid", f"[{escape(SECRET)}] [{quote_plus(SECRET)}]")
    request = {"method": "POST", "url": "https://login.example/in"} | PLACES[place]
    for output in outputs_of([*entries, entries[0] | {"request": request}], tmp_path):
        assert ("[***] [***]" in output, "Zq7" in output, "Xk9" in output) == (True, False, False)


def test_a_token_in_a_path_is_not_in_the_name_of_a_stub(box, tmp_path):
    submit(box, bid())
    entries = entries_of(box)
    entries[0]["response"]["cookies"] = [{"name": "sid", "value": "Zq7Xk9abcdef"}]
    set_header(entries[0]["response"], "set-cookie", None)
    entries[1]["request"]["url"] = "https://localhost/marketsgateway/xml/keep/Zq7Xk9abcdef"
    assert [output for output in outputs_of(entries, tmp_path) if "Zq7" in output] == []


def test_an_exported_journal_holds_no_secret(box):
    login = f'<Header><Password Type="Text">{escape(SECRET)}</Password></Header><Body>'
    body = envelope("SubmitRequest", bid()).replace("<Body>", login)
    target = f"/marketsgateway/xml/submit?pwd={quote_plus(SECRET)}"
    box.request("POST", target, body, headers={"X-Api-Key": "Zq7"}, user="acme")
    exported = entries_of(box)[1]["request"]
    assert ("Zq7" in str(exported), "Xk9" in str(exported)) == (False, False)
    assert exported["postData"]["text"] == body.replace(escape(SECRET), "***")
