#!/usr/bin/env bash
# Measures how many captures the Spark job analyses in a minute on one core, in local mode.
# It runs the job on few and on many captures, which are the given ones over and over. The difference leaves out Spark's
# start-up. CPU time counts the driver and every analyzer, and changes little when the machine is busy.
# Usage, after 'mvn package -Pspark': [COUNT=600] cli/bench/spark.sh BUGREPORT... [-- JOB OPTION...]
set -euo pipefail

captures=()
while (($#)) && [ "$1" != -- ]; do
  captures+=("$(realpath "$1")")
  shift
done
options=("${@:2}")
: "${captures[0]:?name one or more bugreports}"
target=$(cd "$(dirname "$0")/../spark/target" && pwd)
cores=$(getconf _NPROCESSORS_ONLN)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export SPARK_HOME=$target/spark-home SPARK_SCALA_VERSION=2.13 SPARK_LOCAL_IP=127.0.0.1

# Prints the count, and the seconds on the clock, in user mode and in the kernel.
measure() {
  local count=$1 index submit TIMEFORMAT="$1 %R %U %S"
  mkdir "$work/$count"
  for ((index = 0; index < count; index++)); do
    capture=${captures[index % ${#captures[@]}]}
    ln -s "$capture" "$work/$count/$index-${capture##*/}"
  done
  # As in Spark's own scripts, its launcher prints a separator and then the command.
  mapfile -d '' submit < <(java -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main \
    org.apache.spark.deploy.SparkSubmit --master "local[$cores]" --conf spark.ui.enabled=false \
    --class dev.servicescope.spark.TriageJob "$target/servicescope-spark.jar" "$work/$count" "$work/out" "${options[@]}")
  { time "${submit[1]#$'\n'}" "${submit[@]:2}" >"$work/log" 2>&1; } 2>&1 || true
  if ! grep -q "analysed $count," "$work/log"; then
    tail -n 20 "$work/log" >&2
    return 1
  fi
}

few=$(measure $((cores * ${#captures[@]})))
many=$(measure "${COUNT:-600}")
echo "$few $many" | awk -v cores="$cores" '{
  printf "%d captures: %.0f s, %.0f s of CPU\n%d captures: %.0f s, %.0f s of CPU\n", $1, $2, $3 + $4, $5, $6, $7 + $8
  printf "captures a minute per core: %.0f by CPU time, %.0f by the clock on %d cores\n",
    ($5 - $1) * 60 / ($7 + $8 - $3 - $4), ($5 - $1) * 60 / ($6 - $2) / cores, cores
}'
