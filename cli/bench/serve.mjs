// Times the server on one large log: the findings, the timeline, the index, searches, seeks and steps, and a second start.
// Usage: node cli/bench/serve.mjs LOG
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const launcher = fileURLToPath(new URL("../../servicescope", import.meta.url));
const log = process.argv[2];
const library = mkdtempSync(join(tmpdir(), "servicescope-bench-"));

let seed = 1;
const random = (below) => {
  seed = (seed * 48271) % 2147483647;
  return Math.floor((seed / 2147483647) * below);
};
const seconds = (since) => `${((performance.now() - since) / 1000).toFixed(2)} s`;

async function withServer(work) {
  const started = performance.now();
  const server = spawn(launcher, ["serve", log, "--port", "0", "--library", library], { stdio: ["ignore", "pipe", 2] });
  try {
    const base = String(await once(server.stdout, "data")).trim();
    const fetchJson = async (path) => {
      const response = await fetch(new URL(path, base));
      if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
      return response.json();
    };
    const [{ id }] = (await fetchJson("/api/captures")).captures;
    await work((path, params) => fetchJson(`/api/captures/${id}${path}?${new URLSearchParams(params)}`), started);
  } finally {
    server.kill();
    await once(server, "exit");
  }
}

async function indexed(get) {
  for (;;) {
    const status = await get("/index");
    if (status.state === "failed") throw new Error(status.problem);
    if (status.state !== "waiting" && status.state !== "building") return status;
    await sleep(100);
  }
}

async function latencies(name, requests) {
  const times = [];
  for (const request of requests) {
    const before = performance.now();
    await request();
    times.push(performance.now() - before);
  }
  times.sort((a, b) => a - b);
  const at = (share) => times[Math.ceil(times.length * share) - 1].toFixed(1);
  console.log(`${name.padEnd(14)} median ${at(0.5)} ms, 95% ${at(0.95)} ms, slowest ${at(1)} ms, of ${times.length}`);
}

/** Queries of six forms, made from random lines of the log. None repeats, since the server remembers results. */
async function queries(get, lineCount) {
  const made = new Set();
  while (made.size < 300) {
    const [line] = (await get("/lines", { offset: random(lineCount), limit: 1 })).lines;
    const words = line.message.match(/[A-Za-z]{5,}/g);
    if (!words) continue;
    const word = words[random(words.length)];
    const phrase = JSON.stringify(line.message.slice(line.message.indexOf(word)).slice(0, 20));
    const tag = JSON.stringify(line.tag);
    const forms = [
      word,
      word.slice(1, -1),
      phrase,
      `tag:${tag} ${word}`,
      `level:warn -tag=:${tag}`,
      `pid:${line.pid} ${word}`,
    ];
    made.add(forms[made.size % forms.length]);
  }
  return [...made];
}

try {
  await withServer(async (get, started) => {
    await get("");
    console.log(`findings       ${seconds(started)}`);
    const timeline = await get("/timeline");
    const events = timeline.events.micros;
    console.log(`timeline       ${seconds(started)}, with ${events.length} events`);
    const firstView = performance.now();
    const { lines, state } = await indexed(get);
    const rate = Math.round((lines * 1000) / (performance.now() - firstView));
    console.log(`index          ${state} ${seconds(firstView)} later, ${rate} lines a second`);

    const searches = await queries(get, (await get("/lines", { limit: 1 })).total);
    await latencies(
      "searches",
      searches.map((q) => () => get("/search", { q, facets: true })),
    );
    const times = Array.from({ length: 300 }, () => events[random(events.length)]);
    await latencies(
      "seeks",
      times.map((at) => () => get("/state", { at })),
    );
    await latencies(
      "steps",
      times.map(() => () => get("/state", { step: random(events.length) })),
    );
  });
  await withServer(async (get, started) => {
    console.log(`second start   index ${(await indexed(get)).state} after ${seconds(started)}`);
  });
} finally {
  rmSync(library, { recursive: true });
}
