#!/usr/bin/env bash
# Saves one figure of a report as PNG or SVG, or its data as CSV, through headless Chromium.
#
#   export-figure.sh REPORT.html FIGURE OUT.png|OUT.svg|OUT.csv [VIEW]
#
# FIGURE is an id such as stability, timeplots, capacity or topology; a wrong one lists them all.
# VIEW is any part of an entry in the figure's drop-down list. Set CHROMIUM to use another browser.
set -euo pipefail

if (($# < 3 || $# > 4)) || [[ ! -f $1 || ! $3 =~ \.(png|svg|csv)$ ]]; then
  echo "usage: $0 REPORT.html FIGURE OUT.png|OUT.svg|OUT.csv [VIEW]" >&2
  exit 2
fi

encode() { printf %s "$1" | od -An -v -tx1 | tr -d ' \n' | sed 's/../%&/g'; }

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp "$1" "$scratch/report.html"
options=(--headless --disable-gpu --disable-background-networking --disable-component-update
  --host-resolver-rules="MAP * ~NOTFOUND" --user-data-dir="$scratch/profile" --virtual-time-budget=20000)
# Chromium will not start its sandbox as root.
((EUID != 0)) || options+=(--no-sandbox)

request="export=$(encode "$2")&format=${3##*.}&view=$(encode "${4-}")"
if ! "${CHROMIUM:-chromium}" "${options[@]}" --dump-dom "file://$scratch/report.html#$request" \
  >"$scratch/page" 2>"$scratch/log"; then
  cat "$scratch/log" >&2
  exit 1
fi

answer=$(sed -n 's:.*<body><output>\(.*\)</output>.*:\1:p' "$scratch/page")
if [[ $answer != data:* ]]; then
  echo "cannot export '$2' from $1: ${answer:-the page did not draw it}" >&2
  exit 2
fi
base64 --decode <<<"${answer#*,}" >"$3"
