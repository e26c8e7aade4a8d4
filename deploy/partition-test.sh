#!/usr/bin/env bash
# Runs a cluster with TLS over three network namespaces, and disturbs it. One agent loses its
# network for two seconds, and the other for good. The digest must be that of the inline engine.
#
#   sudo deploy/partition-test.sh [SCENARIO]
#
# Needs Linux, root, iproute2, nftables and openssl. The namespaces have no way out, and this
# machine's own network is not touched. EBITNET is the command, and STEPS the run's length (4000).
set -euo pipefail

root=$(cd -- "$(dirname "$0")/.." && pwd)
[ -x "$root/ebitnet" ] && launcher=$root/ebitnet || launcher=$root/bin/ebitnet
ebitnet=${EBITNET:-$launcher}
run=(run "${1:-$root/scenarios/examples/grid.yaml}" --steps "${STEPS:-4000}" --json)
net=ebitnet-$$
work=$(mktemp -d)

clean_up() {
  for host in 1 2 3 bridge; do
    ip netns pids "$net-$host" 2>/dev/null | xargs -r kill -9 || true
    ip netns delete "$net-$host" 2>/dev/null || true
  done
  rm -rf "$work"
}
trap clean_up EXIT

fail() {
  tail -n 20 "$work"/*.log >&2 || true
  echo "FAILED: $*" >&2
  exit 1
}

on() { ip netns exec "$net-$1" "${@:2}"; }

# Runs ebitnet on host $1, with its certificate from the folder $2.
ebitnet_on() {
  on "$1" timeout 600 "$ebitnet" "${@:3}" --tls-ca "$work/certs/ca.pem" \
    --tls-cert "$work/$2/10.77.0.$1.pem" --tls-key "$work/$2/10.77.0.$1.key"
}

await() {
  until "${@:2}"; do
    kill -0 "$coordinator" 2>/dev/null || fail "the run ended before $1; try more STEPS"
    sleep 0.1
  done
}

received_bytes() { on "$1" cat /sys/class/net/eth0/statistics/rx_bytes; }
has_received() { [ "$(received_bytes "$1")" -gt "$2" ]; }

cut_off() {
  on "$1" nft -f - <<<'table inet cut {
    chain in { type filter hook input priority 0; policy drop; }
    chain out { type filter hook output priority 0; policy drop; }
  }'
}

field() { grep -o "\"$1\":[^,}]*" "$2" | head -n 1 | cut -d : -f 2 | tr -d '"'; }

"$ebitnet" "${run[@]}" --engine inline >"$work/inline.json"
"$root/deploy/make-certs.sh" "$work/certs" 10.77.0.{1,2,3} 2>/dev/null
"$root/deploy/make-certs.sh" "$work/foreign" 10.77.0.3 2>/dev/null

ip netns add "$net-bridge"
on bridge ip link add bridge0 up type bridge
for host in 1 2 3; do
  ip netns add "$net-$host"
  on bridge ip link add "port$host" type veth peer name eth0 netns "$net-$host"
  on bridge ip link set "port$host" master bridge0 up
  on "$host" ip address add "10.77.0.$host/24" dev eth0
  on "$host" ip link set eth0 up
  on "$host" ip link set lo up
done

ebitnet_on 2 certs agent --join 10.77.0.1:7420 2>"$work/steady.log" &
steady=$!
ebitnet_on 1 certs "${run[@]}" --listen 10.77.0.1:7420 --agents 2 \
  >"$work/cluster.json" 2>"$work/coordinator.log" &
coordinator=$!

ebitnet_on 3 foreign agent --join 10.77.0.1:7420 2>"$work/foreign.log" && fail "a stranger joined"
grep -q "does not trust" "$work/foreign.log" || fail "the stranger was not told why"
echo "An agent with a certificate from another authority was refused."

ebitnet_on 3 certs agent --join 10.77.0.1:7420 2>"$work/doomed.log" &
doomed=$!
await "the steps began" has_received 3 500000

cut_off 2
sleep 2
on 2 nft delete table inet cut
await "the short outage healed" has_received 3 $(($(received_bytes 3) + 500000))
grep -q ^Lost "$work/coordinator.log" && fail "the short outage cost an agent"
echo "The run went on after an outage of 2 s."

cut_off 3
cut_at=$SECONDS
await "the partition was noticed" grep -q "^Lost agent . at 10.77.0.3" "$work/coordinator.log"
noticed=$((SECONDS - cut_at))
[ $noticed -le 15 ] || fail "the partition took $noticed s to notice"
echo "The partition was noticed after $noticed s."

wait $coordinator || fail "the coordinator failed"
wait $steady || fail "the agent that stayed failed"
wait $doomed && fail "the agent that was cut off exited with 0"
grep -q "lost the coordinator" "$work/doomed.log" || fail "the agent that was cut off did not say so"
digest=$(field digest "$work/cluster.json")
[[ -n $digest && $digest == "$(field digest "$work/inline.json")" ]] || fail "the digests differ"
[ "$(field restarts "$work/cluster.json")" = 1 ] || fail "there was not exactly one restart"
cat "$work/coordinator.log"
echo "PASSED: digest $digest, as on the inline engine."
