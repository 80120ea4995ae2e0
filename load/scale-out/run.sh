#!/usr/bin/env bash
# Two simulators behind nginx, driven by a Locust master and two workers, all on this machine.
# Usage: run.sh PROFILE [LOCUST OPTIONS]
set -euo pipefail

profile=${1:?Name a profile, such as day-ahead-rush}
shift
read -r front first second master <<< "${PORTS:-8160 8161 8162 5557}"
work=$(mktemp -d)
started=()
trap 'kill "${started[@]}" 2> /dev/null || true; wait; rm -rf "$work"' EXIT

start() {
  "$@" < /dev/null &
  started+=($!)
}

await() {
  curl -fs --noproxy '*' --retry 60 --retry-delay 1 --retry-connrefused -o /dev/null \
    "http://127.0.0.1:$1/_isosim/health" || { echo "Nothing answers on port $1" >&2; exit 2; }
}

for port in "$first" "$second"; do
  start isosim serve --port "$port" --https-port 0 --proxy-port 0 > /dev/null
done
sed "s/:8160/:$front/; t; s/:8161/:$first/; t; s/:8162/:$second/" \
  "$(dirname "$0")/nginx.conf" > "$work/nginx.conf"
chmod 755 "$work" # Under root, nginx's workers run as another user.
PATH=$PATH:/usr/sbin start nginx -e stderr -p "$work" -c nginx.conf
for _ in 1 2; do
  start isosim load "$profile" --worker --master-host 127.0.0.1 --master-port "$master"
done
for port in "$first" "$second" "$front"; do await "$port"; done

status=0
isosim load "$profile" --host "http://127.0.0.1:$front" --sandboxes 16 --headless \
  --master --master-bind-host 127.0.0.1 --master-bind-port "$master" \
  --expect-workers 2 --expect-workers-max-wait 60 "$@" || status=$?

for port in "$first" "$second"; do
  curl -fsS --noproxy '*' "http://127.0.0.1:$port/_isosim/metrics" | awk -v port="$port" \
    '/^isosim_requests_total/ { n += $2 } END { print "Port " port " answered " n + 0 " requests" }'
done
exit "$status"
