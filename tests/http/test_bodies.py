"""Each service treats a body's encoding and compression in the same way."""

import gzip
import zlib

import pytest

from isosim.core import timetext
from isosim.http.examples import ExampleParams
from isosim.services import CATALOG
from isosim.world import loading
from tests.support import nsi

XML = ["DemandBid", "NexttImport", "PowerMeterHourly"]
TEXT = ["PowerMeterFiveMinuteCsv", "INTSCH"]


@pytest.fixture
def upload(box):
    """Sends an example, changed by `change`. Returns the journal's entry."""
    params = ExampleParams(world=loading.load("demo"), now=timetext.parse_time("2025-07-15 09:00"))

    def send(name, change, charset=None, coding=None):
        example = CATALOG.example(name, params)
        box.clock.set(example.at)
        content_type = example.content_type.partition(";")[0]
        box.request(
            example.method,
            example.target,
            change(example.body),
            user=example.user,
            content_type=f"{content_type}; charset={charset}" if charset else content_type,
            headers={"Content-Encoding": coding} if coding else {},
        )
        return box.journal.last()

    return send


def saved_as(codec, declared=None):
    declaration = f'<?xml version="1.0" encoding="{declared}"?>' if declared else ""
    return lambda body: f"{declaration}{body.decode().partition('?>')[2]}<!--é-->".encode(codec)


def verdict(entry):
    return entry.outcome, [finding.rule for finding in entry.findings]


@pytest.mark.parametrize("name", XML)
def test_the_charset_is_followed(upload, name):
    assert upload(name, saved_as("latin-1")).outcome == "rejected"
    assert verdict(upload(name, saved_as("latin-1"), "ISO-8859-1")) == ("accepted", [])


@pytest.mark.parametrize("name", XML)
def test_a_charset_that_contradicts_the_declaration_wins_with_a_warning(upload, name):
    entry = upload(name, saved_as("utf-8", "utf-16"), "utf-8")
    assert verdict(entry) == ("accepted", ["http.doubtful-encoding"])


@pytest.mark.parametrize("name", XML)
@pytest.mark.parametrize(("codec", "declared"), [("utf-8", "utf-16"), ("utf-16", "UTF-8")])
def test_a_declaration_that_contradicts_the_bytes_is_refused(upload, name, codec, declared):
    entry = upload(name, saved_as(codec, declared))
    assert entry.outcome == "rejected"
    assert f"names the encoding {declared}" in entry.findings[0].message


@pytest.mark.parametrize("name", TEXT)
def test_text_follows_the_charset(upload, name):
    refused = upload(name, bytes, "utf-16").findings[0]
    assert "names the encoding utf-16" in refused.message + refused.fix
    assert upload(name, lambda body: body.decode().encode("cp500"), "IBM500").outcome == "accepted"


@pytest.mark.parametrize(
    ("change", "charset", "rules"),
    [
        (lambda xml: f"{xml}<!--é-->".encode("latin-1"), "latin1", []),
        (lambda xml: xml.encode("utf-16"), "latin1", ["http.doubtful-encoding"]),
        (lambda xml: gzip.compress(xml.encode()), "utf-8", ["nsi.payload-malformed"]),
    ],
)
def test_an_nsi_payload(box, change, charset, rules):
    target = f"{box.control.base}/nsi/payloads?compare=false"
    headers = {"Content-Type": f"text/xml; charset={charset}"}
    box.control.transport.send("POST", target, headers, change(nsi.payload()))
    assert verdict(box.journal.last())[1] == rules


@pytest.mark.parametrize(
    ("name", "coding", "compress"),
    [
        *((name, "gzip", gzip.compress) for name in XML + TEXT),
        ("DemandBid", "X-GZIP", lambda body: gzip.compress(body[:9]) + gzip.compress(body[9:])),
        ("DemandBid", "deflate", zlib.compress),
        ("DemandBid", "deflate", lambda body: zlib.compress(body, wbits=-15)),
    ],
)
def test_a_compressed_body_is_read_with_a_warning(upload, name, coding, compress):
    assert verdict(upload(name, compress, coding=coding)) == ("accepted", ["http.compressed-body"])


def test_identity_is_no_compression(upload):
    assert verdict(upload("DemandBid", bytes, coding="identity")) == ("accepted", [])


@pytest.mark.parametrize(
    ("coding", "change", "words"),
    [
        ("br", bytes, "'br' is not supported"),
        ("gzip", bytes, "not valid gzip"),
        ("gzip", lambda body: gzip.compress(body)[:-9], "not valid gzip"),
        ("deflate", lambda body: zlib.compress(body)[:-2], "not valid deflate"),
        ("deflate", lambda body: zlib.compress(body) + b"more", "not valid deflate"),
        (None, gzip.compress, "compressed with gzip"),
    ],
)
def test_other_compression_is_refused(box, upload, coding, change, words):
    entry = upload("DemandBid", change, coding=coding)
    assert (entry.status, verdict(entry)) == (415, ("rejected", ["http.content-encoding"]))
    assert words in entry.findings[0].message
    assert box.tables() == {}


@pytest.mark.parametrize(
    ("coding", "compress"), [("gzip", gzip.compress), ("deflate", zlib.compress)]
)
def test_the_size_limit_holds_after_decompressing(box, upload, coding, compress):
    box.world.patch(limits={"body_bytes": 50_000})
    assert (
        upload("DemandBid", lambda body: compress(body.ljust(50_001)), coding=coding).status == 413
    )
    assert (
        upload("DemandBid", lambda body: compress(body.ljust(50_000)), coding=coding).status == 200
    )


@pytest.mark.parametrize("name", XML + TEXT)
def test_a_zip_file_is_refused_as_compressed(upload, name):
    entry = upload(name, lambda data: b"PK\x03\x04" + zlib.compress(data))
    assert entry.outcome == "rejected"
    assert "compressed with zip" in str(entry.findings[0])
