#!/usr/bin/env bash
# Runs a command of ebitnet on the job's first node, with an agent on each other node.
#
#   sbatch --nodes=4 deploy/slurm-job.sh sweep scenario.yaml --out results
#
# EBITNET_HOME is the unpacked archive. It and the submit folder must be on a shared file system.
# With --no-kill the job outlives the failure of any node but the first, and the work goes on.
#SBATCH --job-name=ebitnet
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --no-kill
#SBATCH --time=04:00:00
set -euo pipefail

ebitnet=${EBITNET_HOME:?set it to the unpacked archive}/bin/ebitnet
mapfile -t nodes < <(scontrol show hostnames "$SLURM_JOB_NODELIST")
port=$((20000 + SLURM_JOB_ID % 10000))

# An authority of the job's own keeps the cluster's other users out.
certs=$(mktemp -d "$PWD/.ebitnet-certs.XXXXXX")
trap 'rm -rf "$certs"' EXIT
"$EBITNET_HOME/deploy/make-certs.sh" "$certs" "${nodes[@]}"

# A job step for each agent, so that the loss of one leaves the others running.
for node in "${nodes[@]:1}"; do
  srun --no-kill --nodes=1 --ntasks=1 --nodelist="$node" --cpu-bind=none \
    "$ebitnet" agent --join "${nodes[0]}:$port" --advertise "$node" \
    --tls-ca "$certs/ca.pem" --tls-cert "$certs/$node.pem" --tls-key "$certs/$node.key" &
done

"$ebitnet" "$@" --listen "0.0.0.0:$port" --advertise "${nodes[0]}" --agents $((${#nodes[@]} - 1)) \
  --tls-ca "$certs/ca.pem" --tls-cert "$certs/${nodes[0]}.pem" --tls-key "$certs/${nodes[0]}.key"
wait
