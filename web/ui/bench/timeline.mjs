// Times the frames of the page while keys zoom, pan and step through a made-up log of 5,200 services.
// Usage: node web/ui/bench/timeline.mjs [OTHER.jar]
// With the jar of another build, the two take turns in one run, and the ratio of their medians is printed.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launchChromium, serve } from "./serve.mjs";

const SERVICES = 5_200;
const ROUNDS = 3;
const MOVES = {
  zoom: [...`f${"wwwwwwwwwwssssssssss".repeat(3)}`],
  pan: [...`fww${"aaaaaddddddddddaaaaa".repeat(3)}`],
  step: Array(60).fill("ArrowLeft"),
};

/** Each app has four services, and its process is started and killed five times. */
function log() {
  const lines = [];
  const write = (tag, text) => {
    const stamp = new Date(1.7e12 + lines.length * 50).toISOString().slice(5, 23).replace("T", " ");
    lines.push(`${stamp}  1000  1010 I ${tag}: ${text}\n`);
  };
  for (let life = 0; life < (5 * SERVICES) / 4; life++) {
    const [app, pid] = [`com.example.app${life % (SERVICES / 4)}`, 2_000 + life];
    const services = [0, 1, 2, 3].map((n) => `${app}/.Service${n}`);
    write("ActivityManager", `Start proc ${pid}:${app}/u0a1 for service {${services[0]}}`);
    for (const service of services)
      write("am_foreground_service_start", `[0,${service},1,PROC_STATE_TOP,34,34,0,0,0,1,UNKNOWN,1]`);
    write("ActivityManager", `Process ${app} (pid ${pid}) has died: svc SVC`);
    for (const service of services)
      write("ActivityManager", `Scheduling restart of crashed service ${service} in 650000ms`);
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

/** With the state in view, which is the most that a step can cost. */
async function open(browser, url) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(300_000);
  await page.goto(url);
  await page.locator(".line").first().waitFor();
  await page.getByRole("tab", { name: "State at cursor" }).click();
  const api = `api/captures/${/capture=(\w+)/.exec(page.url())[1]}`;
  const get = (path) => page.evaluate(async (address) => (await fetch(address)).json(), api + path);
  while (/waiting|building/.test((await get("/index")).state)) await page.waitForTimeout(500);
  const { services, events } = await get("/timeline");
  return { page, size: `${new Set(services.map(({ name }) => name)).size} services, ${events.micros.length} events` };
}

const folder = mkdtempSync(join(tmpdir(), "servicescope-frames-"));
const file = join(folder, "log.txt");
writeFileSync(file, log());
const builds = [{ name: "this build" }, ...process.argv.slice(2, 3).map((jar) => ({ name: "the other", jar }))];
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
