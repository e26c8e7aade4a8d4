# shellcheck shell=bash
# What ssh-test.sh and slurm-test.sh share. Sourcing it starts the script again in namespaces of its
# own. There it has a loopback interface and no other, a private /run and /etc/hosts, and its own
# table of processes, all of which end when the script does.

root=$(cd -- "$(dirname "$0")/.." && pwd)

if [ $$ != 1 ]; then
  # A checkout is built first, since the namespace cannot download anything.
  if [ -z "${EBITNET_HOME:-}" ] && [ -x "$root/ebitnet" ]; then
    "$root/ebitnet" --version >/dev/null
    for EBITNET_HOME in "$root"/cli/target/dist/ebitnet-*; do :; done
  fi
  export EBITNET_HOME=${EBITNET_HOME:-$root}
  exec unshare --net --mount --uts --ipc --pid --fork --kill-child --mount-proc bash "$0" "$@"
fi

ebitnet=$EBITNET_HOME/bin/ebitnet
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM
cd "$work" || exit

ip link set lo up
# Slurm resolves no name on a machine whose only address is 127.0.0.1.
ip address add 127.0.0.11/8 dev lo
mount -t tmpfs tmpfs /run
printf '127.0.0.1 localhost\n127.0.0.11 node1\n127.0.0.12 node2\n127.0.0.13 node3\n' >hosts
mount --bind hosts /etc/hosts
hostname node1

fail() {
  tail -n 20 "$work"/*.log >&2 || true
  echo "FAILED: $*" >&2
  exit 1
}

# Waits for up to $1 seconds until the command after the description $2 succeeds.
await() {
  local deadline=$((SECONDS + $1))
  until "${@:3}"; do
    [ $SECONDS -lt $deadline ] || fail "waited $1 s until $2"
    sleep 0.2
  done
}

field() { grep -o "\"$1\":[^,}]*" "$2" | head -n 1 | cut -d : -f 2 | tr -d '"'; }

both_joined() { [ "$(grep -cs '^Joined by agent' "$1")" = 2 ]; }

no_agent_is_left() { ! pgrep -f 'ebitnet-cli.* agent --join' >/dev/null; }

# The result in the file $1 must be the inline engine's, and must have ended on $2 JVMs.
check_result() {
  [ "$(field digest "$1")" = "$digest" ] || fail "$1 does not have the digest $digest"
  [ "$(field jvms "$1")" = "$2" ] || fail "$1 did not end on $2 JVMs"
}

run=(run "$EBITNET_HOME/scenarios/examples/grid.yaml" --steps "${STEPS:-300}" --json)
"$ebitnet" "${run[@]}" --engine inline >inline.json
digest=$(field digest inline.json)
[ -n "$digest" ] || fail "the inline engine gave no digest"
