// Sends Node's HTTP clients through isosim's proxy. NODE_OPTIONS makes Node load this first.
// fetch, https, http2 and the libraries above them all end in tls.connect(), so that is replaced.
"use strict";

const net = require("node:net");
const tls = require("node:tls");
const { Duplex } = require("node:stream");

// Read now, because a client may clear the variables.
const proxy = process.env.HTTPS_PROXY ? new URL(process.env.HTTPS_PROXY) : undefined;
const proxyAddress = proxy && { host: unbracketed(proxy.hostname), port: Number(proxy.port) };
const directEntries = (process.env.NO_PROXY ?? "").toLowerCase().split(",").filter(Boolean);

function unbracketed(host) {
  return host.replace(/^\[(.*)\]$/, "$1");
}

function covers(entry, host, port) {
  const [address, bits] = entry.split("/");
  if (net.isIP(address)) {
    if (net.isIP(host) !== net.isIP(address)) return false;
    const family = `ipv${net.isIP(host)}`;
    const widest = family === "ipv4" ? 32 : 128;
    const range = new net.BlockList();
    range.addSubnet(address, /^\d+$/.test(bits) ? Math.min(bits, widest) : widest, family);
    return range.check(host, family);
  }
  const [, name, onlyPort] = entry.match(/^[*.]*(.*?)(?::(\d+))?$/);
  const sameHost = host === unbracketed(name) || host.endsWith(`.${name}`);
  return sameHost && (!onlyPort || Number(onlyPort) === Number(port));
}

function isDirect({ host, port }) {
  const name = unbracketed(host || "localhost").toLowerCase();
  return ["127.0.0.0/8", "localhost", ...directEntries].some((entry) => covers(entry, name, port));
}

// A stream that holds back what is written to it until the proxy has accepted CONNECT.
function tunnel(socket, target) {
  let head = "";
  let isOpen = false;
  let held;
  const whenOpen = (action) => (isOpen ? action() : (held = action));
  const stream = new Duplex({
    read: () => socket.resume(),
    write: (chunk, _, done) => whenOpen(() => socket.write(chunk, done)),
    final: (done) => whenOpen(() => socket.end(done)),
    destroy(error, done) {
      socket.destroy();
      done(error);
    },
  });
  socket.write(`CONNECT ${target} HTTP/1.1\r\nHost: ${target}\r\n\r\n`);
  socket.on("error", (error) => stream.destroy(error));
  socket.on("end", () => stream.push(null));
  socket.on("data", (chunk) => {
    if (isOpen) return stream.push(chunk) || socket.pause();
    head += chunk.toString("latin1");
    if (!head.includes("\r\n\r\n")) return;
    const status = head.slice(head.indexOf(" ") + 1, head.indexOf("\r\n"));
    if (!status.startsWith("200")) return stream.destroy(new Error(`isosim's proxy: ${status}`));
    isOpen = true;
    held?.();
  });
  return stream;
}

const connectTls = tls.connect;
function connectThroughProxy(...args) {
  const options = { ...args.find((each) => each && typeof each === "object") };
  if (typeof args[0] !== "object") options.port ??= args[0];
  if (typeof args[1] === "string") options.host ??= args[1];
  // Other uses of TLS, such as a database's, are left alone.
  const isHttp = Number(options.port) === 443 || options._agentKey || options.ALPNProtocols?.includes("http/1.1");
  if (!isHttp || options.socket || options.path || isDirect(options)) return connectTls(...args);

  const host = net.isIPv6(options.host) ? `[${options.host}]` : options.host;
  const socket = net.connect({ ...proxyAddress, noDelay: true });
  const stream = tunnel(socket, `${host}:${options.port}`);
  const secure = connectTls({ ...options, socket: stream }, args.find((each) => typeof each === "function"));
  if (options.timeout) secure.setTimeout(options.timeout);
  // An idle connection in a pool must not keep the process alive.
  secure.ref = () => (socket.ref(), secure);
  secure.unref = () => (socket.unref(), secure);
  return secure;
}

// The proxy refuses plain HTTP, and says so in the journal.
const connectTcp = net.Socket.prototype.connect;
function connectPort80ToProxy(...args) {
  const given = Array.isArray(args[0]) ? args[0] : args;
  if (Number(given[0]?.port) === 80 && !isDirect(given[0])) given[0] = { ...given[0], ...proxyAddress };
  return connectTcp.apply(this, args);
}

if (proxy) {
  tls.connect = connectThroughProxy;
  net.Socket.prototype.connect = connectPort80ToProxy;
  require("node:module").syncBuiltinESMExports();
}
