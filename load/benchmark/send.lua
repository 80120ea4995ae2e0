-- Sends whole requests from a file in turn, and counts each reply that is not the one expected.
-- Arguments: the file, in which a zero byte ends each request; a text; how often a reply holds it.
local requests, turn, threads = {}, 0, {}
local marker, wanted
failures = 0

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  for request in io.open(args[1], "rb"):read("*a"):gmatch("%Z+") do
    table.insert(requests, request)
  end
  marker, wanted = args[2], tonumber(args[3])
end

function request()
  turn = turn % #requests + 1
  return requests[turn]
end

local function count(body)
  local found, at = 0, body:find(marker, 1, true)
  while at do
    found, at = found + 1, body:find(marker, at + 1, true)
  end
  return found
end

function response(status, headers, body)
  if status >= 300 or headers["X-Isosim-Rule"] or count(body) ~= wanted then
    failures = failures + 1
  end
end

function done(summary, latency)
  local errors = summary.errors
  local failed = errors.connect + errors.read + errors.write + errors.timeout
  for _, thread in ipairs(threads) do
    failed = failed + thread:get("failures")
  end
  print(string.format("RESULT %d %d %d %d", summary.requests, summary.duration, latency:percentile(99), failed))
end
