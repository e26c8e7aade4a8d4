#!/usr/bin/env bash
# Makes replay.gif from replay.yaml. Needs Chromium and ImageMagick; set CHROMIUM to use another browser.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
from=1000 steps=30 switch=B
# The size of one step on the report's film page.
width=820 height=480

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
"${EBITNET:-$here/../../ebitnet}" run "$here/replay.yaml" --engine inline --out "$scratch/run" \
  --replay "$from:$((from + steps))" >/dev/null

options=(--headless --disable-gpu --hide-scrollbars --disable-background-networking --disable-component-update
  --host-resolver-rules="MAP * ~NOTFOUND" --user-data-dir="$scratch/profile")
# Chromium will not start its sandbox as root.
((EUID != 0)) || options+=(--no-sandbox)
"${CHROMIUM:-chromium}" "${options[@]}" --window-size="$width,$((steps * height + 200))" \
  --screenshot="$scratch/film.png" "file://$scratch/run/report.html#film=$switch" 2>"$scratch/log" ||
  { cat "$scratch/log" >&2; exit 1; }

convert "$scratch/film.png" -crop "${width}x$((steps * height))+0+0" +repage -crop "${width}x$height" +repage \
  +dither -colors 64 -set delay 70 -loop 0 -layers Optimize "$here/replay.gif"
