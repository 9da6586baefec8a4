// Takes the pictures in docs/ from the made-up samples.
// Usage: node web/ui/scripts/pictures.mjs
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launchChromium, ROOT, serve } from "./serve.mjs";

const library = mkdtempSync(join(tmpdir(), "servicescope-pictures-"));
const server = await serve(["--library", library]);
const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
const button = (name) => page.getByRole("button", { name, exact: true });

async function open(...samples) {
  await page.goto(`${server.url}#library`);
  await page.getByLabel("Choose files").setInputFiles(samples.map((name) => join(ROOT, "samples", name)));
  await page.getByText("Fingerprint").waitFor();
}

/** Takes the page, or the top of one part of it. */
async function take(name, selector, height) {
  await page.mouse.move(0, 0);
  await page.waitForTimeout(2_000);
  const clip = selector && { ...(await page.locator(selector).boundingBox()), height };
  await page.screenshot({ path: join(ROOT, "docs", name), clip });
}

try {
  await open("bugreport.txt");
  await page.getByRole("navigation", { name: "Findings" }).getByText("com.example.notes").click();
  await button("Wrap long lines").click();
  await take("screenshot.png");
  await take("first-anr-timeline.png", ".stage", 520);
  await button("All threads").click();
  await take("first-anr-threads.png", ".text-pane", 640);

  await open("app/crash.txt", "app/radio.apk");
  await take("first-crash.png", ".side", 660);
} finally {
  await browser.close();
  await server.stop();
  rmSync(library, { recursive: true, force: true });
}
