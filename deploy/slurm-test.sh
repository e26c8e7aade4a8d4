#!/usr/bin/env bash
# Tries slurm-job.sh on a real Slurm of three nodes: undisturbed, and with a node that fails.
#
#   sudo deploy/slurm-test.sh
#
# Needs Linux, root, iproute2, procps, openssl, munge and Slurm (Debian: slurm-wlm). It runs in a
# network namespace with loopback alone, and has a configuration and a key of its own. EBITNET_HOME
# is an unpacked archive (by default this one), and STEPS the run's length (300).
set -euo pipefail
# shellcheck source=deploy/trial-common.sh
source "$(dirname "$0")/trial-common.sh"

export SLURM_CONF=$work/slurm.conf
cat >slurm.conf <<END
ClusterName=trial
SlurmctldHost=node1
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=/run/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool-%n
SlurmctldPidFile=/run/slurmctld.pid
SlurmdPidFile=/run/slurmd-%n.pid
SlurmctldLogFile=$work/slurmctld.log
SlurmdLogFile=$work/slurmd-%n.log
SlurmdTimeout=10
NodeName=node1 NodeHostname=node1 Port=17001
NodeName=node2 NodeHostname=node2 Port=17002
NodeName=node3 NodeHostname=node3 Port=17003
PartitionName=all Nodes=ALL Default=YES
END
# The nodes track processes through /proc, and are to leave the machine's control groups alone.
echo CgroupPlugin=cgroup/v1 >cgroup.conf
mount -t tmpfs tmpfs /sys/fs/cgroup

(umask 077 && head -c 128 /dev/urandom >munge.key)
munged --force --key-file "$work/munge.key" --socket /run/munge.socket --pid-file /run/munge.pid \
  --seed-file /run/munge.seed --log-file "$work/munge.log" 2>/dev/null
mkdir state
slurmctld

# Each node has its own table of processes, so that killing it ends them all, as a power cut would.
for node in node1 node2 node3; do
  mkdir "spool-$node"
  unshare --uts --pid --fork --kill-child --mount-proc \
    sh -c "hostname $node; slurmd -D -N $node & wait" >/dev/null 2>&1 &
  last_node=$!
done
disown -a

all_idle() { [ "$(sinfo --noheader --states idle --format %D 2>/dev/null)" = 3 ]; }
state_of() { scontrol show job "$1" | grep -o 'JobState=[A-Z_]*' | cut -d = -f 2; }
has_ended() { [[ ! $(state_of "$1") =~ PENDING|CONFIGURING|RUNNING|COMPLETING ]]; }

# Submits the run under the name $1, and prints the job's number.
submit() {
  sbatch --parsable --nodes=3 --no-requeue --output="$1.json" --error="$1.log" \
    "$root/deploy/slurm-job.sh" "${run[@]}"
}

check_completed() {
  await 300 "job $1 ended" has_ended "$1"
  [ "$(state_of "$1")" = COMPLETED ] || fail "job $1 ended as $(state_of "$1")"
}

await 60 "three nodes were idle" all_idle
job=$(submit calm)
check_completed "$job"
check_result calm.json 3
echo "An undisturbed job gave the right digest on three nodes."

job=$(submit broken)
await 120 "both agents joined" both_joined broken.log
kill -9 "$last_node"
# Slurm would notice by itself after SlurmdTimeout, but a short run could be over by then.
scontrol update NodeName=node3 State=DOWN Reason=trial
[ ! -s broken.json ] || fail "the run ended before the node failed; try more STEPS"
check_completed "$job"
check_result broken.json 2
await 10 "the agents ended" no_agent_is_left
[ -z "$(find . -name '.ebitnet-certs.*')" ] || fail "a job left its keys behind"
echo "A job that lost a node gave the right digest on two."
echo "PASSED: digest $digest, as on the inline engine."
