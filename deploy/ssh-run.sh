#!/usr/bin/env bash
# Runs a command of ebitnet here, with an agent on each host of a list, over ssh and with TLS.
#
#   deploy/ssh-run.sh HOSTS_FILE CERTS_DIR THIS_HOST:PORT run|sweep|capacity ARGUMENT...
#
# HOSTS_FILE has a [user@]host on each line, and may have # comments. CERTS_DIR comes from
# make-certs.sh; each host needs its own files in it, under the same absolute path as here.
# EBITNET is the command here, REMOTE_EBITNET the command there (by default the same), and
# AGENT_OPTIONS is added to each agent's command line as shell text, such as --plugin my.jar.
# If THIS_HOST resolves to loopback here, add --listen 0.0.0.0:PORT --advertise THIS_HOST.
# The agents end with this script, however it ends. If too few of them start, it fails at once.
set -euo pipefail

fail() {
  echo "ssh-run: $*" >&2
  exit 2
}

[ $# -ge 5 ] || fail "usage: ssh-run.sh HOSTS_FILE CERTS_DIR THIS_HOST:PORT COMMAND ARGUMENT..."
[ -r "$1" ] || fail "cannot read $1"
[ -r "$2/ca.pem" ] || fail "$2 has no ca.pem; make-certs.sh makes one"
hosts=()
# Reads a list saved on Windows too: with a byte-order mark, in UTF-16, or with other line ends.
while read -r host _ || [ -n "$host" ]; do
  [ -n "$host" ] || continue
  [[ $host =~ ^([A-Za-z0-9._-]+@)?[A-Za-z0-9][A-Za-z0-9.-]*$ ]] ||
    fail "'$host' in $1 is not [user@]host; the file must be plain text with a host on each line"
  hosts+=("$host")
done < <(LC_ALL=C tr -d '\000\200-\377' <"$1" | tr '\r' '\n' | sed 's/#.*//')
[ ${#hosts[@]} -gt 0 ] || fail "$1 names no host"
certs=$(cd -- "$2" && pwd)
listen=$3
shift 3
ebitnet=${EBITNET:-ebitnet}

# The far end's shell reads the command again.
quoted() {
  local word
  for word in "$@"; do
    printf "'%s' " "$(printf %s "$word" | sed "s/'/'\\\\''/g")"
  done
}

# Runs on each host, with the agent's command as its arguments. Without a terminal, sshd sends a
# command no signal when the connection closes. It does close the command's input, so the agent is
# ended when that input ends.
# shellcheck disable=SC2016
until_input_ends='exec 3<&0; "$@" </dev/null & agent=$!
{ cat <&3; kill $agent; } >/dev/null 2>&1 & watcher=$!
wait $agent; status=$?; kill $watcher 2>/dev/null; exit $status'

# Runs the agent of host $1 and shows its output. If it ends without ever having been admitted, the
# host is added to the list of failures. The names of its own files begin with $2.
run_agent() {
  local host=$1 outcome=$2 name=${1#*@} agent line
  agent=$(quoted sh -c "${until_input_ends//$'\n'/; }" sh "${REMOTE_EBITNET:-$ebitnet}" agent \
    --join "$listen" --advertise "$name" \
    --tls-ca "$certs/ca.pem" --tls-cert "$certs/$name.pem" --tls-key "$certs/$name.key")
  while IFS= read -r line || [ -n "$line" ]; do
    [[ $line != "Admitted by "* ]] || : >"$outcome.admitted"
    printf '%s: %s\n' "$name" "$line" >&2
  done < <(
    ssh -o BatchMode=yes -- "$host" "$agent${AGENT_OPTIONS:-}" <&4 2>&1 &
    echo $! >"$outcome.pid"
    wait
  )
  rm -f "$outcome.pid"
  [ -e "$outcome.admitted" ] || echo "$host" 2>/dev/null >>"$work/failed" || true
}

# The coordinator waits for every host, unless the arguments have an --agents of their own.
needed=${#hosts[@]}
previous=
for argument in "$@"; do
  if [[ $previous=$argument =~ ^--agents=([0-9]+)$ || $argument =~ ^--agents=([0-9]+)$ ]]; then
    needed=$((10#${BASH_REMATCH[1]}))
  fi
  previous=$argument
done

work=$(mktemp -d)
coordinator=
# shellcheck disable=SC2317 # The trap calls it.
finish() {
  exec 3>&-
  [ -z "$coordinator" ] || kill "$coordinator" 2>/dev/null || true
  # An ssh to a host that is frozen or cut off would stay for ever, so it gets three seconds.
  for _ in {1..30}; do
    [ -n "$(jobs -pr)" ] || break
    sleep 0.1
  done
  for pid_file in "$work"/*.pid; do
    kill "$(cat "$pid_file" 2>/dev/null)" 2>/dev/null || true
  done
  rm -rf "$work"
}
trap finish EXIT
trap 'exit 130' INT
trap 'exit 143' TERM

# Every ssh reads a pipe that only this script holds open for writing, so its input ends with the
# script, also after kill -9.
mkfifo "$work/pipe"
# shellcheck disable=SC2094
exec 3<>"$work/pipe" 4<"$work/pipe"
: >"$work/failed"
for index in "${!hosts[@]}"; do
  (
    exec 3>&- >&2
    run_agent "${hosts[index]}" "$work/$index"
  ) &
done

# The arguments come last, so that a --listen or --agents among them wins.
"$ebitnet" "$1" --listen "$listen" --agents ${#hosts[@]} \
  --tls-ca "$certs/ca.pem" --tls-cert "$certs/${listen%:*}.pem" --tls-key "$certs/${listen%:*}.key" \
  "${@:2}" <&0 3>&- 4<&- &
coordinator=$!

while kill -0 "$coordinator" 2>/dev/null; do
  failed=$(wc -l <"$work/failed")
  if ((failed > 0 && ${#hosts[@]} - failed < needed)); then
    echo "ssh-run: too few agents; none could join from $(paste -sd ' ' "$work/failed")" >&2
    exit 1
  fi
  sleep 0.2
done
status=0
wait "$coordinator" || status=$?
coordinator=
exit $status
