#!/usr/bin/env bash
# Times the analysis of a small trace with the cache warm, and the loading of a large one against the bare engine.
# Usage: parser/bench/trace.sh [SMALL_TRACE [LARGE_TRACE]]. The defaults are made-up traces of 2 MB and 100 MB.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$root/servicescope" --version
(cd "$root" && mvn -B -q -Dquick -pl parser test-compile >&2)
benchmark() {
  java -XX:+UseSerialGC -Xmx2g --enable-native-access=ALL-UNNAMED \
    -cp "$root/cli/target/servicescope.jar:$root/parser/target/test-classes" \
    dev.servicescope.internal.parser.perfetto.LoadBenchmark "$@"
}

small=${1:-$work/small.pftrace}
large=${2:-$work/large.pftrace}
[ $# -ge 1 ] || benchmark write 2 "$small"
[ $# -ge 2 ] || benchmark write 100 "$large"

TIMEFORMAT=%R
seconds() {
  { time "$root/servicescope" analyze --json "$small" >/dev/null 2>"$work/errors"; } 2>&1 || {
    cat "$work/errors" >&2
    exit 1
  }
}

export XDG_CACHE_HOME=$work/cache
echo "analyze, $(wc -c <"$small") bytes, whole command"
cold=$(seconds)
warm=$(for _ in 1 2 3 4 5; do seconds; done | sort -n | xargs)
echo "empty cache    $cold s"
echo "$warm" | awk '{ printf "warm cache     median %s s (%s to %s)\n", $3, $1, $5 }'

echo "loading, $(wc -c <"$large") bytes, in one JVM"
benchmark load "$large"
