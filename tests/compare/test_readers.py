"""Recordings as real tools write them, and files that are no recording."""

import base64
import gzip
import json
import zlib

import brotli
import pytest
import yaml

from isosim.compare.readers import bodies
from tests.support.powermeter import PowerMeter, span
from tests.support.recordings import (
    READ_BACK,
    bid,
    compare,
    counts,
    edit_reply,
    entries_of,
    kinds,
    query,
    run,
    save_har,
    set_header,
    submit,
)


@pytest.fixture
def entries(box):
    """A login, a bid and its query, whose reply has another value: so all three must be read."""
    submit(box, bid())
    query(box, READ_BACK)
    recorded = entries_of(box)
    edit_reply(recorded[2], "100.0", "90.0")
    return recorded


ONE_VALUE = [("value", None)]


def cassette(entries, body=lambda text: text):
    def headers(message):
        return {header["name"]: [header["value"]] for header in message["headers"]}

    interactions = [
        {
            "request": {
                "body": each["request"].get("postData", {}).get("text"),
                "headers": headers(each["request"]),
                "method": "POST",
                "uri": each["request"]["url"],
            },
            "response": {
                "body": {"string": body(each["response"]["content"]["text"])},
                "headers": headers(each["response"]) | {"Date": ["Tue, 15 Jul 2025 13:00:00 GMT"]},
                "status": {"code": 200, "message": "OK"},
            },
        }
        for each in entries
    ]
    return {"interactions": interactions, "version": 1}


@pytest.mark.parametrize(
    ("coding", "compress"),
    [
        (None, lambda data: data),
        ("gzip", lambda data: data),
        ("gzip", gzip.compress),
        ("deflate", zlib.compress),
        ("deflate", lambda data: zlib.compress(data, wbits=-15)),
        ("br", brotli.compress),
    ],
)
def test_base64_and_compressed_replies(compared, entries, coding, compress):
    for entry in entries:
        content = entry["response"]["content"]
        content["text"] = base64.b64encode(compress(content["text"].encode())).decode()
        content["encoding"] = "base64"
        set_header(entry["response"], "content-encoding", coding)
    result = compared(entries)
    assert (kinds(result), counts(result)) == (ONE_VALUE, (3, 2, 0))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gzip"])
def test_a_file_as_it_may_be_saved(tmp_path, entries, encoding):
    text = json.dumps({"log": {"entries": entries}}, indent=1).replace("\n", "\r\n")
    data = gzip.compress(text.encode()) if encoding == "gzip" else text.encode(encoding)
    (tmp_path / "day").write_bytes(data)
    assert kinds(compare(tmp_path / "day", "--world", "demo")) == ONE_VALUE


def test_entries_are_played_by_time_and_numbered_by_place(compared, entries, tmp_path):
    for second, entry in enumerate(entries):
        entry["startedDateTime"] = f"2025-07-15T09:00:0{second}.1234567-04:00"
    assert [d["exchange"] for d in compared(entries[::-1])["differences"]] == [1]
    later = save_har(tmp_path / "a.har", entries[2:])
    earlier = save_har(tmp_path / "b.har", entries[:2])
    assert kinds(compare(later, earlier, "--world", "demo")) == ONE_VALUE


@pytest.mark.parametrize("host", ["marketsgateway.pjm.com", "newtrain.pjm.com:443"])
def test_what_is_skipped_is_counted(compared, entries, host):
    def other(url=None, method="POST", response=None, **request):
        changed = entries[1]["request"] | {"method": method} | request
        changed["url"] = url or changed["url"]
        return entries[1] | {"request": changed, "response": response or entries[1]["response"]}

    for entry in entries:
        entry["request"]["url"] = entry["request"]["url"].replace(
            "http://localhost", f"https://{host}"
        )
        set_header(entry["request"], "cookie", None)
    noise = [
        other("https://example.com/marketsgateway/xml/submit"),
        other("https://notpjm.com/marketsgateway/xml/submit"),
        other("https://www.pjm.com/logo.png", "GET"),
        other(f"{host}", "CONNECT"),
        other(postData=None),
        other(response={"status": 200, "content": {"size": 120}}),
        other(response={"status": 302}),
        other(response={"status": 503, "content": {"text": "<html>Down</html>"}}),
    ]
    result = compared(noise + entries)
    assert [(d["kind"], d["exchange"]) for d in result["differences"]] == [("value", 11)]
    assert result["skipped_by_reason"] == {
        "other_host": 2,
        "not_a_service": 2,
        "no_body": 2,
        "redirect": 1,
        "outage": 1,
    }
    assert counts(compared(noise[:1], "--host", "Example.com")) == (1, 1, 0)


def test_nothing_compared_is_not_a_success(tmp_path, entries):
    for entry in entries:
        entry["request"]["url"] = entry["request"]["url"].replace("localhost", "gateway.example")
    for kept in (entries, []):
        ran = run(save_har(tmp_path / "a.har", kept), "--world", "demo", "--junit", tmp_path / "j")
        assert (ran.exit_code, "Nothing was compared" in ran.stderr) == (2, True)
        assert ("gateway.example" in ran.stdout) == bool(kept)
        assert "<error " in (tmp_path / "j").read_text()


@pytest.mark.parametrize(
    "write",
    [
        lambda entries: yaml.dump(cassette(entries)),
        lambda entries: yaml.dump(cassette(entries, lambda text: gzip.compress(text.encode()))),
        lambda entries: yaml.dump(cassette(entries)).replace("uri: ", "uri: !!python/unicode "),
        lambda entries: json.dumps(cassette(entries)),
    ],
)
def test_cassettes(tmp_path, entries, write):
    (tmp_path / "day.yaml").write_text(write(entries))
    result = compare(tmp_path, "--world", "demo")
    assert (kinds(result), counts(result)) == (ONE_VALUE, (3, 2, 0))


def test_pairs_of_bare_bodies(tmp_path, entries):
    for name, entry in zip(("9", "10"), entries[1:], strict=True):
        (tmp_path / f"{name}.request.xml").write_text(entry["request"]["postData"]["text"])
        (tmp_path / f"{name}.response.xml").write_text(entry["response"]["content"]["text"])
    (tmp_path / "alone.request.xml").write_text("<a/>")
    (tmp_path / "notes.txt").write_text("Not part of a pair")
    result = compare(tmp_path, "--world", "demo")
    assert (kinds(result), counts(result)) == (ONE_VALUE, (3, 1, 1))
    late = compare(tmp_path, "--world", "demo", "--now", "2025-07-15 11:00")
    assert kinds(late) == [("verdict", "emkt.market-closed"), *ONE_VALUE]


def test_a_time_is_found_that_explains_a_pairs_reply(tmp_path, box):
    PowerMeter(box).upload(1307, *(span(f"2025-07-15T{h:02d}:00:00-04:00") for h in (8, 9, 10)))
    box.clock.set("2025-07-15 11:30")
    submit(box, bid())
    for number, entry in enumerate(e for e in entries_of(box) if "postData" in e["request"]):
        (tmp_path / f"{number}.request.xml").write_text(entry["request"]["postData"]["text"])
        (tmp_path / f"{number}.response.xml").write_text(entry["response"]["content"]["text"])
    assert counts(compare(tmp_path, "--world", "demo")) == (2, 2, 0)


def test_pairs_of_whole_http_messages(tmp_path, entries):
    sent, reply = entries[1]["request"]["postData"]["text"], entries[1]["response"]["content"]
    head = "POST /marketsgateway/xml/submit HTTP/1.1\r\nHost: marketsgateway.pjm.com\r\nContent-Type: text/xml"
    (tmp_path / "a.request.http").write_bytes(f"{head}\r\n\r\n{sent}".encode())
    (tmp_path / "a.response.http").write_bytes(
        "HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\nDate: Tue, 15 Jul 2025 15:00:00 GMT\r\n"
        f"Transfer-Encoding: chunked\r\n\r\n{reply['size']:x}\r\n{reply['text']}\r\n0\r\n\r\n".encode()
    )
    assert kinds(compare(tmp_path, "--world", "demo")) == [("verdict", "emkt.market-closed")]


@pytest.mark.parametrize(
    ("write", "expected"),
    [
        (lambda e: json.dumps({"log": {"entries": e}})[:-300], "bad, entry 3: the JSON is cut off"),
        (lambda e: json.dumps({"log": {"entries": e}})[:-3], "bad, after entry 3: the JSON is cut"),
        (lambda e: json.dumps({"log": {"entries": [e[0], {}]}}), "bad, entry 2: this is not a valid HAR entry"),
        (lambda e: json.dumps({"log": {"entries": [e[0] | {"startedDateTime": "noon"}]}}), "bad, entry 1: this is not a valid HAR entry: 'noon' is not a time"),
        (lambda e: yaml.dump(cassette(e))[:-70], "bad, entry 3: this entry is cut off"),
        (lambda e: "interactions:\n- request: {}\n- request: 'hunter2", "bad, entry 2: the YAML is cut off or damaged at line 3\n"),
        (lambda e: "interactions: " + "[" * 5000, "the YAML is cut off or damaged"),
        (lambda e: '{"a": 1}', "bad: this is neither a HAR file nor a VCR.py cassette"),
        (lambda e: "<xml/>", "bad: this is neither"),
        (lambda e: "\0\1\2\3\0\0\0", "bad: this is neither"),
        (lambda e: "", "bad: this file is empty"),
    ],
)  # fmt: skip
def test_a_bad_file_is_named_with_its_entry(tmp_path, entries, write, expected):
    (tmp_path / "bad").write_text(write(entries))
    ran = run(tmp_path / "bad", "--world", "demo")
    assert (ran.exit_code, ran.stdout) == (2, "")
    assert expected in ran.stderr


def test_a_reply_that_is_cut_off(compared, tmp_path, entries):
    edit_reply(entries[2], "</Body>.*", "")
    assert compared(entries)["skipped_by_reason"] == {"cut_off": 1}
    (tmp_path / "a.request.xml").write_text(entries[2]["request"]["postData"]["text"])
    (tmp_path / "a.response.xml").write_text(entries[2]["response"]["content"]["text"])
    assert "a.response.xml: this XML is cut off" in run(tmp_path).stderr


def test_a_missing_file_and_an_empty_folder(tmp_path):
    assert "none.har: No such file" in run(tmp_path / "none.har").stderr
    assert "this folder holds no NAME.request.*" in run(tmp_path).stderr


def test_the_size_limit(tmp_path):
    with (tmp_path / "big.har").open("wb") as file:
        file.truncate(bodies.MAX_BYTES + 1)
    assert "larger than the limit of 512 MB" in run(tmp_path / "big.har").stderr
