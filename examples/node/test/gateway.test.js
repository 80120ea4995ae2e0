import assert from "node:assert/strict";
import { test } from "node:test";
import { logIn } from "../gateway.js";
import { sandbox } from "./isosim.js";

async function setUp(t) {
  const iso = await sandbox(t, "2025-07-15 10:45");
  const gateway = await logIn(`${iso.url}/access`, `${iso.url}/marketsgateway/xml`, "acme", "isosim");
  return { iso, bid: () => gateway.bidDemand(51291, "2025-07-16", Array(24).fill(100)) };
}

test("a bid leaves a clean journal", async (t) => {
  const { iso, bid } = await setUp(t);
  await bid();
  assert.equal((await iso.stored("emkt.DemandBid")).length, 1);
  assert.deepEqual(await iso.problems(), []);
});

test("bidding closes at eleven", async (t) => {
  const { iso, bid } = await setUp(t);
  await iso.setClock("2025-07-15 10:59:59");
  await bid();
  await iso.setClock("2025-07-15 11:00:00");
  await assert.rejects(bid, /Market is not open/);
  const rules = (await iso.problems()).map((problem) => problem.rule);
  assert.deepEqual(rules, ["emkt.last-moment", "emkt.market-closed"]);
});

test("a bid is sent again when its reply is lost", async (t) => {
  const { iso, bid } = await setUp(t);
  const fault = { match: { operation: "DemandBid" }, effect: { type: "lost_reply" }, times: 1 };
  await iso.call("POST", "/faults", fault);
  assert.ok(await bid());
  assert.equal((await iso.call("GET", "/faults")).faults[0].fired, 1);
  assert.equal((await iso.stored("emkt.DemandBid")).length, 1);
  assert.deepEqual(await iso.problems(), []);
});
