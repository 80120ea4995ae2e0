// Starts one simulator for the test file, and gives each test a sandbox.
// With ISOSIM_SERVER, and ISOSIM_TOKEN if it has one, a running server is used instead.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const server = process.env.ISOSIM_SERVER ?? (await start());
const token = process.env.ISOSIM_TOKEN;

async function start() {
  const folder = mkdtempSync(join(tmpdir(), "isosim-"));
  const ready = join(folder, "ready.json");
  // Its standard input closes when this process ends, however that comes.
  const options = ["--port", "0", "--ready-file", ready, "--stop-with-stdin"];
  const child = spawn("isosim", ["serve", ...options], { stdio: ["pipe", "ignore", "inherit"] });
  while (!existsSync(ready)) {
    assert.equal(child.exitCode ?? child.signalCode, null, "isosim did not start");
    await sleep(20);
  }
  child.unref();
  const { url } = JSON.parse(readFileSync(ready, "utf8"));
  rmSync(folder, { recursive: true });
  return url;
}

async function control(method, path, body) {
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  const url = `${server}/_isosim/sandboxes${path}`;
  const reply = await fetch(url, { method, headers, body: JSON.stringify(body) });
  const text = await reply.text();
  assert.ok(reply.ok, text);
  return text && JSON.parse(text);
}

// A private ISO, frozen at `now`, that is deleted after the test `t`.
export async function sandbox(t, now) {
  const { id } = await control("POST", "", { now });
  t.after(() => control("DELETE", `/${id}`));
  const call = (method, path, body) => control(method, `/${id}${path}`, body);
  return {
    url: `${server}/s/${id}`,
    call,
    setClock: (time) => call("PUT", "/clock", { now: time }),
    stored: async (table) => (await call("GET", `/data/${table}`)).records,
    problems: async () => (await call("GET", "/verdict")).problems,
  };
}
