#!/usr/bin/env bash
# Fuzzes with Jazzer, starting from the samples. Each target runs for SECONDS (default 300).
# Usage: cli/bench/fuzz.sh [SECONDS [TARGET...]]
#   messages stacks dumpsys                 lines, handed straight to the readers
#   logs bugreports archives binary json    whole files, through the parser
#   analysis                                whole files, through the replay and the diagnosis too
#   histories                               the same, from a bugreport's histories, totals and process list
#   apps                                    DEX, class files and manifests, through the code's analysis too
#   queries scenarios
# A failing input is saved in cli/target/fuzz/faults, beside the target's log. After the fix, keep it as a test.
set -euo pipefail
cd "$(dirname "$0")/../.."

seconds=${1:-300}
work=cli/target/fuzz
rm -rf "$work/classes" "$work/index"
mkdir -p "$work"/{faults,classes,index} "$work"/corpus/{analysis,apps,histories,queries,scenarios}
mvn -B -q -Dquick -DskipTests package
mvn -B -q -Dquick -pl parser dependency:build-classpath -Dmdep.outputFile="$PWD/$work/libraries"
# Copies, so that a build during the run cannot change the code under the fuzzer.
cp -R cli/target/servicescope.jar {parser,replay,web}/target/test-classes/dev "$work/classes"
classpath=$work/classes:$work/classes/servicescope.jar:$(cat "$work/libraries")
base=dev.servicescope.internal

java -cp "$classpath" $base.parser.fuzz.Seeds . "$work/corpus"
java -cp "$classpath" $base.replay.diagnosis.code.AppFuzzer "$work/corpus/apps"
cp samples/scenarios/* "$work/corpus/scenarios"
cp "$work"/corpus/bugreports/* "$work/corpus/analysis"
split -l 40 replay/src/test/resources/reports.txt "$work/corpus/analysis/report-"
cp replay/src/test/resources/histories.txt "$work/corpus/histories"
split -l 1 - "$work/corpus/queries/" <<'QUERIES'
tag:Activity level:w -message=:"has died" | (pid:1412 & tid:1530)
message~:"re(start|scheduled) .* \d+ms$" is:crash is:stacktrace is:anr
package:example process=:com.example.notes service:Sync section:"SYSTEM LOG"
age:5m after:"05-14 09:11:41.302" before:09:15 -(同步)
QUERIES

targets=("${@:2}")
((${#targets[@]})) || mapfile -t targets < <(ls "$work/corpus")
status=0
for target in "${targets[@]}"; do
  case $target in
    messages | stacks | dumpsys) fuzzer=parser.fuzz.ReadersFuzzer ;;
    logs | bugreports | archives | binary | json) fuzzer=parser.fuzz.CaptureFuzzer ;;
    analysis | histories) fuzzer=replay.diagnosis.AnalysisFuzzer ;;
    apps) fuzzer=replay.diagnosis.code.AppFuzzer ;;
    scenarios) fuzzer=replay.scenario.ScenarioFuzzer ;;
    queries) fuzzer=web.search.QueryFuzzer ;;
    *) echo "fuzz: no target named $target" >&2 && exit 2 ;;
  esac
  log=$work/faults/$target.log
  if java -Xmx512m -XX:+UseSerialGC -XX:-OmitStackTraceInFastThrow -cp "$classpath" com.code_intelligence.jazzer.Jazzer \
    --target_class="$base.$fuzzer" --target_args="samples/logcat.txt $work/index" \
    --instrumentation_includes='dev.servicescope.**' \
    --disabled_hooks=com.code_intelligence.jazzer.sanitizers.RegexInjection \
    --reproducer_path="$work/faults" -artifact_prefix="$work/faults/$target-" \
    -max_total_time="$seconds" -max_len=8192 -timeout=60 "$work/corpus/$target" >"$log" 2>&1; then
    echo "$target: $(grep '^Done ' "$log")"
  else
    echo "$target: FAILED, see $log"
    status=1
  fi
done
exit $status
