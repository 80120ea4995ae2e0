"""Users and their accounts."""

import base64
import json

import pytest

import isosim
from tests.support import emkt, nextt, nsi
from tests.support.learning import offer

SECRET = "my-real-pa55word"
NEXTT_QUERY = f"{nextt.PATH}?startdate=20250716&enddate=20250716"


def log_in(box, user, password=SECRET, path="/access/authenticate", **more):
    headers = {"X-OpenAM-Username": user, "X-OpenAM-Password": password} | more
    return box.request("POST", path, headers=headers).status


def test_a_learnt_user_takes_any_password_and_none_is_kept(learning, tmp_path):
    learning.start(db=tmp_path / "data.db")
    assert log_in(learning.box, "zephyr") == 200
    basic = "Basic " + base64.b64encode(f"neighbour:{SECRET}".encode()).decode()
    assert learning.box.request("GET", nsi.target(), headers={"Authorization": basic}).status == 200
    assert SECRET not in json.dumps(learning.box.snapshot())
    assert not any(SECRET.encode() in file.read_bytes() for file in tmp_path.iterdir())
    learning.app.extensions["isosim"].close()
    later = isosim.connect(isosim.create_app(world=learning.file)).existing()
    assert log_in(later, "zephyr", "changed since") == 200
    assert log_in(later, "zephir") == 401
    assert "--learn" in later.journal.last().findings[0].fix


def test_a_user_that_was_written_by_hand_keeps_its_password_and_its_rights(learning):
    learning.start("extends: demo\n")
    assert log_in(learning.box, "acme") == 401
    assert learning.submit(offer(90000101), user="acme") == ["emkt.access-denied"]
    assert learning.submit(offer(90000101), user="acme", account="BOLT") == ["sso.wrong-account"]
    assert learning.submit(offer(7001), user="acme-ro") == ["sso.read-only"]
    assert learning.text == "extends: demo\n"


def test_a_login_without_a_password_teaches_nothing(learning):
    headers = {"X-OpenAM-Username": "zephyr"}
    assert learning.box.request("POST", "/access/authenticate", headers=headers).status == 401
    assert learning.learner.report() == []


@pytest.mark.parametrize("name", ["007", "1e3", "null", "no", "123", "a.b@zephyr.example"])
def test_a_name_that_yaml_could_misread_stays_text(learning, name):
    assert learning.submit(offer(), user=name, account=name) == []
    assert learning.world.users[name].accounts == (name,)
    assert learning.replay() == []


def test_a_name_that_no_world_can_hold_is_refused_with_the_reason(learning):
    assert log_in(learning.box, "two words: {a}") == 401
    last = learning.box.journal.last()
    assert last.rules == ["sso.bad-credentials", "http.not-learnt"]
    assert "64 letters" in last.findings[1].message


def test_an_invented_account_takes_its_real_name_with_all_that_it_holds(learning):
    learning.submit(offer(7001, 50))
    assert list(learning.world.accounts) == ["ZEPHYR-ACCOUNT"]
    query = f'<QueryScheduleOffer location="7001" schedule="1" day="{emkt.DAY}"/>'
    assert learning.query(query, account="ZEPH") == []
    assert 'MW="50' in learning.box.journal.last().reply["body"]
    assert "ZEPHYR-ACCOUNT" not in learning.text
    assert learning.world.units[7001].account == "ZEPH"
    assert learning.replay() == []


def test_a_user_may_act_for_several_accounts_that_keep_their_own_units(learning):
    assert learning.submit(offer(7001), account="NORTH") == []
    assert learning.submit(offer(7002), account="SOUTH") == []
    assert learning.replay() == []
    assert learning.submit(offer(7001), account="SOUTH") == ["emkt.access-denied"]
    assert learning.world.users["zephyr"].accounts == ("NORTH", "SOUTH")


@pytest.mark.parametrize(("first", "second"), [("ZEPH", None), (None, "ZEPH")])
def test_two_logins_that_act_for_one_unit_share_its_account(learning, first, second):
    learning.submit(offer(7001), user="day", account=first)
    assert learning.submit(offer(7001), user="night", account=second) == []
    assert list(learning.world.accounts) == ["ZEPH"]
    assert learning.replay() == []


def test_the_first_users_certificate_comes_to_belong_to_the_first_login(learning):
    assert learning.send("GET", NEXTT_QUERY, user="isosim-first-user") == []
    stand_in = {"X-Isosim-User": "isosim-first-user"}
    assert (
        log_in(learning.box, "zephyr", path="/access/authenticate/pjmauthcert", **stand_in) == 200
    )
    world = learning.world
    assert (list(world.users), world.default_user) == (["zephyr"], "zephyr")
    assert world.nextt.customers_of("zephyr") == [0]
    assert learning.replay() == []
