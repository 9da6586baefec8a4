#!/usr/bin/env bash
# Times whole runs of analyze and search, through the launcher, beside ripgrep, lnav and unzip.
# Needs those, hyperfine, GNU time and node.
# Usage: cli/bench/analyze.sh LOG BUGREPORT.zip [LOG_TEN_TIMES_AS_LONG]
set -euo pipefail

log=${1:?name a large logcat}
bugreport=${2:?name a bugreport zip}
longer=${3:-}
servicescope=$(cd "$(dirname "$0")/../.." && pwd)/servicescope
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Prints the median time of each command, and the second's ratio to the first.
compare() {
  local runs=$1
  shift
  hyperfine --shell=none --style=none --warmup 1 --runs "$runs" --export-json "$work/times.json" "$@"
  # shellcheck disable=SC2016 # the dollar signs are JavaScript's
  node -e '
    const [base, ours] = require(process.argv[1]).results;
    for (const run of [base, ours]) {
      console.log(`  ${run.command.padEnd(14)} ${run.median.toFixed(3)} s (${run.min.toFixed(3)} to ${run.max.toFixed(3)})`);
    }
    console.log(`  ratio          ${(ours.median / base.median).toFixed(1)}`);' "$work/times.json"
}

peak() {
  /usr/bin/time -f %M -o "$work/peak" "$servicescope" analyze "$1" >/dev/null 2>&1
  echo "  peak memory    $(($(cat "$work/peak") / 1024)) MiB"
}

"$servicescope" --version
echo "log, $(wc -c <"$log") bytes"
compare 10 -n ripgrep "rg -c -e 'ANR in' -e am_anr -e 'ServiceRecord\\{' '$log'" -n analyze "'$servicescope' analyze '$log'"
# Headless and quiet, lnav only loads and indexes the file.
compare 5 -n lnav "env HOME='$work' lnav -n -q '$log'" -n analyze "'$servicescope' analyze '$log'"
peak "$log"
compare 10 -n ripgrep "rg -ciF wakelock '$log'" -n search "'$servicescope' search wakelock '$log' --count"

echo "bugreport, $(wc -c <"$bugreport") bytes"
compare 10 -n unzip "unzip -p '$bugreport'" -n analyze "'$servicescope' analyze '$bugreport'"
peak "$bugreport"

if [ -n "$longer" ]; then
  echo "longer log, $(wc -c <"$longer") bytes, in a 1 GiB heap"
  export SERVICESCOPE_OPTS=-Xmx1g
  compare 3 -n "first log" "'$servicescope' analyze '$log'" -n "longer log" "'$servicescope' analyze '$longer'"
  peak "$longer"
fi
