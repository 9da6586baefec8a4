// Times analyze on made-up captures with many of one thing, and then with ten times as many.
// Usage: node cli/bench/scale.mjs
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const launcher = fileURLToPath(new URL("../../servicescope", import.meta.url));

const many = (count, write) => Array.from({ length: count }, (_, n) => write(n)).join("");
const stamp = (millis) => new Date(1.7e12 + millis).toISOString().slice(5, 23).replace("T", " ");
const system = (millis, tag, text) => `${stamp(millis)}  1000  1010 W ${tag}: ${text}\n`;
const am = (millis, text) => system(millis, "ActivityManager", text);
const record = (n, service) => `ServiceRecord{${(n + 1).toString(16)} u0 com.shop/.${service}}`;
const dumped = (n) =>
  `  * ${record(n, `S${n}`)}\n    processName=com.shop\n    app=ProcessRecord{a 2000:com.shop/u0a1}\n` +
  `    createTime=-${n + 1}ms startingBgTimeout=--\n    startRequested=true delayedStop=false lastStartId=1\n`;
const DUMP = "ACTIVITY MANAGER SERVICES (dumpsys activity services)\n  User 0 active services:\n";
const restart = (millis, n) => am(millis, `Scheduling restart of crashed service com.shop/.S${n} in ${1000 + n}ms`);

/** The usual large number of each, and its capture. */
const CAPTURES = {
  "services in a dump": [2000, (count) => DUMP + many(count, dumped)],
  "services that die together": [
    2000,
    (count) =>
      many(3, (round) =>
        [
          am(round * 6e4, `Start proc ${2000 + round}:com.shop/u0a1 for service {com.shop/com.shop.S0}`),
          am(round * 6e4 + 3e4, `Process com.shop (pid ${2000 + round}) has died: svc SVC`),
          many(count, (n) => restart(round * 6e4 + 3e4, n)),
        ].join(""),
      ),
  ],
  "connections to one service": [
    5000,
    (count) =>
      `${DUMP}${dumped(0)}    All Connections:\n` +
      many(count, (n) => `      ConnectionRecord{${(n + 1).toString(16)} u0 CR com.shop/.S0:@${n}}\n`),
  ],
  "ANRs of one service": [
    1000,
    (count) =>
      many(
        count,
        (n) =>
          am(n * 3e4, `Timeout executing service: ${record(0, "S0")}`) +
          system(n * 3e4 + 5, "am_anr", "[0,2000,com.shop,0,executing service com.shop/.S0]"),
      ),
  ],
  "missed startForegrounds": [
    1000,
    (count) =>
      many(count, (n) =>
        am(n * 3e4, `Bringing down service while still waiting for start foreground: ${record(n, "S0")}`),
      ),
  ],
  "threads in a chain of locks": [
    2000,
    (count) =>
      "----- pid 2000 at 2024-01-01 10:00:00 -----\nCmd line: com.shop\n\n" +
      many(
        count,
        (n) =>
          `"${n ? `worker-${n}` : "main"}" prio=5 tid=${n + 1} Blocked\n  at com.shop.Stock.take(Stock.kt:1)\n` +
          `  - waiting to lock <0x${(n + 1).toString(16)}> (a com.shop.Stock) held by thread ${n + 2}\n\n`,
      ),
  ],
};

function seconds(input) {
  const before = performance.now();
  execFileSync(launcher, ["analyze", "-"], { input, stdio: ["pipe", "ignore", "ignore"] });
  return ((performance.now() - before) / 1000).toFixed(2);
}

execFileSync(launcher, ["--version"], { stdio: "inherit" });
for (const [name, [count, write]] of Object.entries(CAPTURES)) {
  console.log(
    `${name.padEnd(28)} ${count}: ${seconds(write(count))} s   ${count * 10}: ${seconds(write(count * 10))} s`,
  );
}
