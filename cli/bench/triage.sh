#!/usr/bin/env bash
# Times triage on 1,000 captures, which are the given ones over and over. Needs GNU time.
# Usage: cli/bench/triage.sh BUGREPORT...
set -euo pipefail

count=1000
captures=("${1:?name one or more bugreports}" "${@:2}")
servicescope=$(cd "$(dirname "$0")/../.." && pwd)/servicescope
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir "$work/captures"
for ((index = 0; index < count; index++)); do
  ln -s "$(realpath "${captures[index % ${#captures[@]}]}")" "$work/captures/$index"
done

"$servicescope" --version
/usr/bin/time -f '%e %M' -o "$work/figures" "$servicescope" triage "$work/captures" >"$work/report"
head -n 1 "$work/report"
awk -v count=$count '{ printf "%.1f s, %.0f captures a minute, peak memory %.0f MiB\n", $1, count * 60 / $1, $2 / 1024 }' "$work/figures"
