// Times the frames of the page while keys zoom, pan and step through a log: by default a made-up one with 5,200
// ServiceRecords.
// Usage: node web/ui/bench/timeline.mjs [--log FILE] [--against OTHER.jar]
// With the jar of another build, the two take turns in one run, and the ratio of their medians is printed.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { launchChromium, serve } from "../scripts/serve.mjs";

const SERVICES = 5_200;
const ROUNDS = 5;
const MOVES = {
  zoom: [...`f${"wwwwwwwwwwssssssssss".repeat(3)}`],
  pan: [...`fww${"aaaaaddddddddddaaaaa".repeat(3)}`],
  step: Array(60).fill("ArrowLeft"),
};

/** A device short of memory: 80 services are each created 65 times, and killed and restarted four times in each life. */
function log() {
  const lines = [];
  let pid = 2_000;
  const write = (tag, text) => {
    const stamp = new Date(1.7e12 + lines.length * 50).toISOString().slice(5, 23).replace("T", " ");
    lines.push(`${stamp}  1000  1010 I ${tag}: ${text}\n`);
  };
  for (let record = 1; record <= SERVICES; record++) {
    const app = `com.example.app${record % 80}`;
    for (let run = 0; run < 5; run++) {
      write("ActivityManager", `Start proc ${++pid}:${app}/u0a1 for service {${app}/${app}.Sync}`);
      write("am_proc_bound", `[0,${pid},${app}]`);
      if (run === 0) write("am_create_service", `[0,${record},.Sync,10001,${pid}]`);
      if (run === 4) write("am_destroy_service", `[0,${record},${pid}]`);
      write("ActivityManager", `Process ${app} (pid ${pid}) has died: svc SVC`);
      if (run < 4) write("ActivityManager", `Scheduling restart of crashed service ${app}/.Sync in 100ms`);
    }
  }
  return lines.join("");
}

/** Presses one key in every frame, and returns how long each frame took. */
async function press(keys) {
  const nextFrame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))));
  const times = [];
  let before = await nextFrame();
  for (const key of keys) {
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    const now = await nextFrame();
    times.push(now - before);
    before = now;
  }
  return times;
}

/** With every app and the state in view, which is the most that a frame can cost. */
async function open(browser, url) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(300_000);
  await page.goto(url);
  await page.locator(".line").first().waitFor();
  for (const unfocus of await page.getByLabel("Show all apps").all()) await unfocus.click();
  await page.getByRole("tab", { name: "State at cursor" }).click();
  const api = `api/captures/${/capture=(\w+)/.exec(page.url())[1]}`;
  const get = (path) => page.evaluate(async (address) => (await fetch(address)).json(), api + path);
  while (/waiting|building/.test((await get("/index")).state)) await page.waitForTimeout(500);
  const { services, events } = await get("/timeline");
  return { page, size: `${services.length} ServiceRecords, ${events.micros.length} events` };
}

const options = parseArgs({ options: { log: { type: "string" }, against: { type: "string" } } }).values;
const folder = mkdtempSync(join(tmpdir(), "servicescope-frames-"));
const file = options.log ?? join(folder, "log.txt");
if (!options.log) writeFileSync(file, log());
const builds = [{ name: "this build" }, ...(options.against ? [{ name: "the other", jar: options.against }] : [])];
// Without the display's rate, a frame takes as long as its work, and not the next multiple of 16.7 ms.
const browser = await launchChromium(["--disable-frame-rate-limit", "--disable-gpu-vsync"]);
try {
  for (const [index, build] of builds.entries()) {
    build.server = await serve([file, "--library", join(folder, `library-${index}`)], build.jar);
    Object.assign(build, await open(browser, build.server.url));
    console.log(`${build.name}: ${build.size}`);
  }
  for (const [move, keys] of Object.entries(MOVES)) {
    const times = builds.map(() => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, { page }] of builds.entries()) {
        await page.bringToFront();
        const link = page.url();
        times[index].push(...(await page.evaluate(press, keys)));
        await page.waitForTimeout(1_000);
        if (move === "step" && page.url() === link) throw new Error("the keys moved nothing");
      }
    }
    const at = (index, share) => times[index].sort((a, b) => a - b)[Math.ceil(times[index].length * share) - 1];
    const figures = builds.map(
      ({ name }, index) => `${name} ${at(index, 0.5).toFixed(1)} ms (95%: ${at(index, 0.95).toFixed(1)})`,
    );
    const ratio = builds.length > 1 ? `, ratio ${(at(0, 0.5) / at(1, 0.5)).toFixed(2)}` : "";
    console.log(`${move.padEnd(5)} median: ${figures.join(", ")}${ratio}`);
  }
} finally {
  await browser.close();
  await Promise.all(builds.map(({ server }) => server?.stop()));
  rmSync(folder, { recursive: true, force: true });
}
