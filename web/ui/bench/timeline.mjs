// Times the frames of the page while keys zoom, pan and step. The server must have one capture open.
// Usage: node web/ui/bench/timeline.mjs URL [CHROMIUM]
import { chromium } from "playwright-core";

const [url, executablePath = "/usr/bin/chromium"] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath });

/** Presses one key in every frame, and returns how long each frame took. */
async function press(keys) {
  const nextFrame = () => new Promise(requestAnimationFrame);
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

try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.goto(url);
  await page.locator("canvas:visible").first().waitFor();
  await page.getByLabel("Time at the cursor").waitFor();
  const moves = {
    "zoom from all": [...`f${"wwwwwwwwwwssssssssss".repeat(10)}`],
    pan: [...`fww${"aaaaadddddddddddaaaaa".repeat(10)}`],
    step: Array(200).fill("ArrowLeft"),
  };
  for (const [name, keys] of Object.entries(moves)) {
    const link = page.url();
    const times = (await page.evaluate(press, keys)).sort((a, b) => a - b);
    await page.waitForURL((now) => now.href !== link);
    const at = (share) => times[Math.ceil(times.length * share) - 1].toFixed(1);
    console.log(`${name.padEnd(14)} median ${at(0.5)} ms, 95% ${at(0.95)} ms, slowest ${at(1)} ms, of ${times.length}`);
  }
} finally {
  await browser.close();
}
