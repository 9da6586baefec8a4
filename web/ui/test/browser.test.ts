import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import { chromium, type Locator, type Page } from "playwright-core";

// BrowserTest.java starts the server and sets both variables.
const { CHROMIUM, SERVICESCOPE_URL } = process.env;
assert(CHROMIUM && SERVICESCOPE_URL, "run these tests with 'mvn verify'");

const browser = await chromium.launch({ executablePath: CHROMIUM });
const context = await browser.newContext({ baseURL: SERVICESCOPE_URL, viewport: { width: 1366, height: 768 } });
context.setDefaultTimeout(30_000);
after(() => browser.close());

/** Every test also fails on a script error, a breach of the Content-Security-Policy or a request to another host. */
function scenario(name: string, steps: (page: Page) => Promise<void>) {
  test(name, async () => {
    const page = await context.newPage();
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith(SERVICESCOPE_URL ?? "") || faults.push(request.url()));
    await page.goto("/#library");
    await steps(page).finally(() => page.close());
    assert.deepEqual(faults, []);
  });
}

const shows = (where: Locator, hasText: string | RegExp) => where.filter({ hasText }).first().waitFor();
const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
const lastEvent = (page: Page) => page.getByLabel("Last event");
const markedLine = (page: Page) => page.getByRole("region", { name: "Log" }).locator('[aria-current="true"]');
const cursorTime = (page: Page) => page.getByLabel("Time at the cursor");

async function openSample(page: Page) {
  await page.getByLabel("Choose files").setInputFiles("../../samples/bugreport.txt");
  await shows(cursorTime(page), "09:11:41");
}

async function search(page: Page, query: string) {
  const box = page.getByRole("searchbox", { name: /^Search/ });
  await box.fill(query);
  await box.press("Enter");
}

scenario("opens a finding and follows its evidence", async (page) => {
  await openSample(page);
  await button(page, /anr-service/).click();
  await shows(page.locator(".deadline"), /of \d+ s/);
  await shows(page.locator(".frame.blamed"), "blame");
  await shows(page.locator(".wait-chain"), "main");

  await button(page, "Previous finding").click();
  await button(page, "Next finding").click();
  await page.locator(".evidence", { hasText: "Timeout executing service" }).click();
  await shows(markedLine(page), "Timeout executing service");
  await page
    .getByRole("button", { name: /ANR in com.example.notes/ })
    .last()
    .click();
  await shows(cursorTime(page), "09:14:42.716");
  const frame = await page.locator(".frame.blamed .frame-text").getAttribute("title");
  await page.locator(".frame.blamed").click();
  await shows(markedLine(page), frame ?? "no frame");
});

scenario("steps both ways, and a link reopens the view", async (page) => {
  await openSample(page);
  await button(page, "Step forward").click();
  await page.waitForURL(/step=/);
  const step = Number(/step=(\d+)/.exec(page.url())?.[1]) + 1;
  await page.keyboard.press("ArrowRight");
  await shows(lastEvent(page), new RegExp(`^${step + 1} / `));
  await page.keyboard.press("ArrowLeft");
  await button(page, "Step back").click();
  await shows(lastEvent(page), new RegExp(`^${step - 1} / `));

  await page.keyboard.press("w");
  await search(page, "level:error");
  await page.waitForURL(/q=level/);
  const link = page.url();
  await page.reload();
  await shows(lastEvent(page), new RegExp(`^${step - 1} / `));
  await shows(page.getByRole("region", { name: "Search" }), "FATAL EXCEPTION");
  assert.equal(page.url(), link);
});

scenario("runs to breakpoints and marks what changed", async (page) => {
  await openSample(page);
  const add = async (on: string, value: string) => {
    await page.getByLabel("Break on").selectOption(on);
    await page.getByLabel("Breakpoint", { exact: true }).fill(value);
    await button(page, "Add").click();
    await button(page, `Remove ${value}`).waitFor();
  };
  await page.getByText("Breakpoints").click();
  await add("event", "restart-scheduled");
  await button(page, "Run to a breakpoint").click();
  await shows(lastEvent(page), "restart-scheduled");
  await page.getByRole("region", { name: "Last step" }).locator("ins").first().waitFor();

  await page.getByText("Breakpoints").click();
  await button(page, "Remove restart-scheduled").click();
  await add("query", '"ANR in"');
  await button(page, "Run to a breakpoint").click();
  await shows(markedLine(page), "ANR in com.example.notes");
  await button(page, "Previous finding").click();
  await shows(page.locator('.finding-head[aria-expanded="true"]'), /notes|weather/);
});

scenario("searches, narrows, shows context and points at a bad query", async (page) => {
  await openSample(page);
  const results = page.getByRole("region", { name: "Search" });
  await search(page, "ATAL EXC");
  await shows(results.locator("mark"), "ATAL");
  assert.equal(await results.locator(".hit").count(), 2);
  await results.locator(".hit").last().click();
  await shows(results.locator(".context"), "Process: com.example.weather");
  await shows(cursorTime(page), "09:13:30.413");
  await results.getByTitle("Only com.example.hiker").click();
  await shows(page.getByRole("tab", { name: /Search/ }), /^Search1$/);

  await search(page, "a level:loud");
  await shows(page.getByRole("alert").locator("mark"), /^level:loud$/);
});

scenario("scrolls through a long log without a gap", async (page) => {
  const lines = Array.from({ length: 1500 }, (_, n) => `08-15 08:00:00.000   700   700 I Tag: line ${n + 1}\n`);
  await page
    .getByLabel("Choose files")
    .setInputFiles({ name: "long.txt", mimeType: "text/plain", buffer: Buffer.from(lines.join("")) });
  const list = page.getByRole("region", { name: "Log" }).locator(".lines");
  await shows(list, "line 1500");
  const numbers = async () => (await list.locator(".number").allTextContents()).map(Number);
  for (let first = (await numbers())[0] ?? 0; first > 1; first = (await numbers())[0] ?? 0) {
    await list.evaluate((box) => box.scrollTo(0, 0));
    await page.waitForFunction((was) => Number(document.querySelector(".lines .number")?.textContent) < was, first);
  }
  const shown = await numbers();
  assert.deepEqual(
    shown,
    Array.from(shown, (_, index) => index + 1),
  );
  assert(shown.length < 1500, "rows far from the view are dropped");
});

scenario("markup in a line or a file's name stays text", async (page) => {
  const markup = '<img src=x onerror="document.title=1"><b>bold</b>';
  const name = "<b>name.txt";
  const buffer = Buffer.from(`08-15 08:00:00.000   700   700 I <b>tag: ${markup}\n`);
  await page.getByLabel("Choose files").setInputFiles({ name, mimeType: "text/plain", buffer });
  const staysText = async (where: Locator) => {
    await shows(where, markup);
    await shows(page.locator("body"), name);
    assert.equal(await page.locator("b, main img").count(), 0);
  };
  await staysText(page.getByRole("region", { name: "Log" }));
  await search(page, "onerror");
  await staysText(page.getByRole("region", { name: "Search" }));
  await page.getByRole("link", { name: "ServiceScope" }).click();
  await page.getByLabel("Search all captures").waitFor();
  await search(page, "onerror");
  await staysText(page.locator(".library-hits"));
});

scenario("a link that is followed just after a move still leads away", async (page) => {
  await openSample(page);
  await page.waitForURL(/at=/);
  await page.evaluate(() => {
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "w", bubbles: true }));
    // As on a busy page, the link's event comes only after the move's write of the URL was due.
    history.pushState(null, "", "#library");
    setTimeout(() => dispatchEvent(new HashChangeEvent("hashchange")), 300);
  });
  await page.getByLabel("Search all captures").waitFor();
  assert.match(page.url(), /#library$/);
});

scenario("takes a pasted stack, downloads its report and deletes it", async (page) => {
  await page.getByLabel("Choose files").waitFor({ state: "attached" });
  const paste = (text: string) =>
    page.evaluate((pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, text);
  await paste("a shopping list");
  await shows(page.getByRole("alert"), "Not added");
  await paste(await readFile("../../samples/crash.txt", "utf8"));
  await shows(page.locator(".finding-head"), "fgs-not-allowed");

  await page.getByText("Report", { exact: true }).click();
  for (const format of ["HTML", "Markdown"]) {
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByText(`Download ${format}`).click()]);
    assert.match(await readFile(await download.path(), "utf8"), /fgs.{1,2}not.{1,2}allowed/);
  }

  await page.getByRole("link", { name: "ServiceScope" }).click();
  page.once("dialog", (dialog) => dialog.accept());
  await button(page, "Delete pasted.txt").click();
  await page.getByText("pasted.txt").waitFor({ state: "detached" });
});
