#!/usr/bin/env bash
# Times analyze --app and check on a made-up app of 50,000 classes, in a heap of 768 MiB.
set -euo pipefail
cd "$(dirname "$0")/../.."

app=cli/target/large.apk
mvn -B -q -Dquick -DskipTests package
java -cp cli/target/servicescope.jar:replay/target/test-classes \
  dev.servicescope.internal.replay.diagnosis.code.LargeApp samples/app/radio.apk $app
./servicescope --version >/dev/null

export SERVICESCOPE_OPTS=-Xmx768m
TIMEFORMAT='analyze: %1R s, %1U s of CPU'
time ./servicescope analyze samples/app/crash.txt --app $app >/dev/null
TIMEFORMAT='check: %1R s, %1U s of CPU'
time ./servicescope check $app >/dev/null
