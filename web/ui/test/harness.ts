import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import { chromium, type Locator, type Page } from "playwright-core";

// BrowserTest.java starts the server and sets both variables.
const { CHROMIUM, SERVICESCOPE_URL } = process.env;
assert(CHROMIUM && SERVICESCOPE_URL, "run these tests with 'mvn verify'");

const { origin } = new URL(SERVICESCOPE_URL);

const browser = await chromium.launch({ executablePath: CHROMIUM });
const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, permissions: ["clipboard-read"] });
context.setDefaultTimeout(30_000);
after(() => browser.close());

/** Every test also fails on a script error, a breach of the Content-Security-Policy or a request to another host. */
export function pageTest(name: string, steps: (page: Page) => Promise<void>) {
  test(name, async () => {
    const page = await context.newPage();
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith(origin) || faults.push(request.url()));
    await page.goto(`${SERVICESCOPE_URL}#library`);
    await steps(page).finally(() => page.close());
    assert.deepEqual(faults, []);
  });
}

export const shows = (where: Locator, hasText: string | RegExp) => where.filter({ hasText }).first().waitFor();
export const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
export const lastEvent = (page: Page) => page.getByLabel("Last event");
export const markedLine = (page: Page) => page.getByRole("region", { name: "Log" }).locator('[aria-current="true"]');
export const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
export const logLines = (page: Page) => region(page, "Log").locator(".line");
export const finding = (page: Page) => page.getByRole("article", { name: "Finding" });
export const tab = (page: Page, name: string) => page.getByRole("tab", { name }).click();
export const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());
export const sample = (name: string) => readFile(`../../samples/${name}`, "utf8");

export const cursorAt = (page: Page, time: string) =>
  page.waitForFunction((end) => document.querySelector<HTMLInputElement>(".cursor-time")?.value.endsWith(end), time);

/** Adds files by name and text from the library page. */
export async function add(page: Page, files: Record<string, string>) {
  const chosen = Object.entries(files).map(([name, text]) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(text),
  }));
  await page.getByLabel("Choose files").setInputFiles(chosen);
}

export async function drop(page: Page, name: string, content: Buffer) {
  await page.evaluate(
    ([fileName, base64]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))], fileName));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    [name, content.toString("base64")] as const,
  );
}

/** Opens the sample bugreport on the finding of one of its apps. */
export async function openSample(page: Page, app: "hiker" | "weather" | "notes") {
  await add(page, { "bugreport.txt": await sample("bugreport.txt") });
  await page.getByRole("navigation", { name: "Findings" }).getByText(`com.example.${app}`).click();
  await shows(finding(page), new RegExp(`com.example.${app}.*Fingerprint`));
  await shows(region(page, "Log"), `by or about com.example.${app}`);
}

export async function search(page: Page, query: string) {
  const box = page.getByRole("searchbox", { name: /^Search/ });
  await box.fill(query);
  await box.press("Enter");
}
