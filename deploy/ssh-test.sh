#!/usr/bin/env bash
# Tries ssh-run.sh against a real sshd: undisturbed, with a lost agent, with a coordinator that
# fails, and with hosts that cannot be reached.
#
#   sudo deploy/ssh-test.sh
#
# Needs Linux, root, iproute2, procps, openssl and OpenSSH's server and client. It runs in a network
# namespace with loopback alone, and uses keys of its own. EBITNET_HOME is an unpacked archive (by
# default this one), and STEPS the run's length (300).
set -euo pipefail
# shellcheck source=deploy/trial-common.sh
source "$(dirname "$0")/trial-common.sh"

ssh-keygen -q -t ed25519 -N '' -f host-key
ssh-keygen -q -t ed25519 -N '' -f user-key
echo "* $(cat host-key.pub)" >known-hosts
cat >sshd-config <<END
ListenAddress 127.0.0.12
ListenAddress 127.0.0.13
HostKey $work/host-key
AuthorizedKeysFile $work/user-key.pub
AuthenticationMethods publickey
StrictModes no
END
cat >ssh-config <<END
IdentityFile $work/user-key
IdentitiesOnly yes
IdentityAgent none
UserKnownHostsFile $work/known-hosts
END
# This is the real ssh, kept from reading the user's own configuration.
mkdir bin /run/sshd
printf '#!/bin/sh\nexec %s -F %s "$@"\n' "$(command -v ssh)" "$work/ssh-config" >bin/ssh
chmod +x bin/ssh
export PATH=$work/bin:$PATH EBITNET=$ebitnet
/usr/sbin/sshd -f "$work/sshd-config" -E "$work/sshd.log"
await 20 "sshd answered" ssh -q -o BatchMode=yes node2 true

"$root/deploy/make-certs.sh" certs node1 node2 node3 2>/dev/null
printf 'node2\nnode3\n' >both.txt

# Runs ssh-run.sh under the name $1, for the hosts in the file $2.
ssh_run() { "$root/deploy/ssh-run.sh" "$2" certs node1:7420 "${@:3}" >"$1.json" 2>"$1.log"; }

ssh_run calm both.txt "${run[@]}" || fail "the undisturbed run failed"
check_result calm.json 3
await 10 "the agents ended" no_agent_is_left
echo "An undisturbed run gave the right digest on three JVMs."

ssh_run lost both.txt "${run[@]}" &
script=$!
await 120 "both agents joined" both_joined lost.log
await 10 "the agent on node3 spoke" grep -q '^node3: Admitted' lost.log
kill -9 "$(pgrep -f '^[^ ]*java .* agent --join .*--advertise node3')"
wait $script || fail "the loss of an agent failed the run"
check_result lost.json 2
echo "A run that lost an agent gave the right digest on two."

# A coordinator that fails only once both agents are waiting for it, and so never dismisses them.
cat >failing <<END
#!/bin/sh
until [ "\$(grep -c 'Waiting for the coordinator' $work/failed.log)" = 2 ]; do sleep 0.2; done
exit 7
END
chmod +x failing
status=0
REMOTE_EBITNET=$ebitnet EBITNET=$work/failing ssh_run failed both.txt "${run[@]}" || status=$?
[ $status = 7 ] || fail "the coordinator's exit code 7 became $status"
await 10 "the agents of a failed coordinator ended" no_agent_is_left
echo "A coordinator that failed left no agent behind."

# No sshd listens on node1. The coordinator by itself would wait for ten minutes.
for hosts in 'node1' 'node2\nnode1'; do
  printf '%b\n' "$hosts" >refusing.txt
  began=$SECONDS
  ssh_run refused refusing.txt "${run[@]}" --join-timeout 600 && fail "a refused ssh went unnoticed"
  grep -q 'none could join from node1' refused.log || fail "the refusing host was not named"
  [ $((SECONDS - began)) -le 30 ] || fail "a refused ssh took $((SECONDS - began)) s to notice"
  await 10 "the other agent ended" no_agent_is_left
done
echo "A host that refused ssh ended the run at once."

ssh_run spare refusing.txt "${run[@]}" --agents 1 || fail "--agents 1 did not excuse one of two hosts"
check_result spare.json 2
echo "PASSED: digest $digest, as on the inline engine."
