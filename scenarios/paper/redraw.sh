#!/usr/bin/env bash
# Runs every experiment of the paper, each into OUT/NAME/report.html. If it is stopped, the same
# command carries on. Further options, such as --jvms 2 or --dry-run, go to `ebitnet sweep`.
#
#   redraw.sh OUT [OPTION...]
#
# Set EBITNET to the launcher if `ebitnet` is not on the PATH.
set -euo pipefail

if (($# == 0)) || [[ $1 == -* ]]; then
  echo "usage: $0 OUT [OPTION...]" >&2
  exit 2
fi
out=$1
shift

for name in time-plots grid holed-grid erdos-renyi watts-strogatz quadratic; do
  "${EBITNET:-ebitnet}" sweep "$(dirname "$0")/$name.yaml" --out "$out/$name" "$@"
done
