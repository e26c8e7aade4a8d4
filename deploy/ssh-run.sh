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

# An agent exits when its coordinator does, or after --join-timeout if it never met one.
trap 'kill $(jobs -p) 2>/dev/null || true' EXIT
for host in "${hosts[@]}"; do
  name=${host#*@}
  agent=$(quoted "${REMOTE_EBITNET:-$ebitnet}" agent --join "$listen" --advertise "$name" \
    --tls-ca "$certs/ca.pem" --tls-cert "$certs/$name.pem" --tls-key "$certs/$name.key")
  ssh -n -o BatchMode=yes -- "$host" "$agent${AGENT_OPTIONS:-}" >&2 &
done

# The arguments come last, so that a --listen among them wins.
"$ebitnet" "$1" --listen "$listen" --agents ${#hosts[@]} \
  --tls-ca "$certs/ca.pem" --tls-cert "$certs/${listen%:*}.pem" --tls-key "$certs/${listen%:*}.key" \
  "${@:2}"
