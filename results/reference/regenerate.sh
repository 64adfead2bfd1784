#!/usr/bin/env bash
# Reruns the studies that README.md shows, and keeps those figures, the findings and the small tables.
set -euo pipefail
cd "$(dirname "$0")"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

mapfile -t figures < <(grep -o 'src="[^"]*' README.md | cut -c6-)
for figure in "${figures[@]}"; do
  study=${figure%/*}
  if [ ! -d "$scratch/$study" ]; then
    rm -rf "$study"
    mkdir "$study"
    ../../headroom run "$study" --out "$scratch/$study" --quiet | grep -v '^Results:' >"$study/findings.txt"
    table=$scratch/$study/summary.csv
    [ -f "$table" ] || table=$scratch/$study/results.csv
    find "$table" -size -300k -exec cp {} "$study" \;
  fi
  cp "$scratch/$figure" "$figure"
done
../../headroom validate --quiet >validate.txt
