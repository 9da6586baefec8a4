import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import type { Locator } from "playwright-core";
import {
  add,
  button,
  cursorAt,
  finding,
  lastEvent,
  logLines,
  markedLine,
  openSample,
  pageTest,
  region,
  search,
  shows,
  tab,
} from "./harness";

pageTest("follows a finding's evidence, and Back retraces each jump", async (page) => {
  await openSample(page, "notes");
  await page.locator(".evidence", { hasText: "Timeout executing service" }).click();
  await shows(markedLine(page), "Timeout executing service");
  const frame = await page.locator(".frame.blamed .frame-text").getAttribute("title");
  await page.locator(".frame.blamed").click();
  await shows(markedLine(page), frame ?? "no frame");
  await button(page, "Previous finding").click();
  await shows(finding(page), "com.example.weather");

  await page.goBack();
  await shows(finding(page), "com.example.notes");
  await shows(markedLine(page), frame ?? "no frame");
  await page.goBack();
  await shows(markedLine(page), "Timeout executing service");
  await page.goForward();
  await shows(markedLine(page), frame ?? "no frame");
});

pageTest("steps both ways beside the finding, and a link reopens the view", async (page) => {
  await openSample(page, "hiker");
  await button(page, "Show all apps").click();
  await button(page, "Step forward").click();
  await page.waitForURL(/step=/);
  const step = Number(/step=(\d+)/.exec(page.url())?.[1]) + 1;
  await page.keyboard.press("ArrowRight");
  await shows(lastEvent(page), new RegExp(`^${step + 1} / `));
  await page.keyboard.press("ArrowLeft");
  await button(page, "Step back").click();
  await shows(lastEvent(page), new RegExp(`^${step - 1} / `));
  assert(await finding(page).isVisible());

  await page.keyboard.press("w");
  await search(page, "level:error");
  await page.waitForURL(/q=level/);
  await page.reload();
  await shows(lastEvent(page), new RegExp(`^${step - 1} / `));
  await shows(region(page, "Log"), /lines that match.*FATAL EXCEPTION/);
});

pageTest("runs to breakpoints, which the link keeps, and marks what changed", async (page) => {
  await openSample(page, "hiker");
  await button(page, "Show all apps").click();
  const breakOn = async (on: string, value: string) => {
    await page.getByLabel("Break on").selectOption(on);
    await page.getByLabel("Breakpoint", { exact: true }).fill(value);
    await button(page, "Add").click();
    await button(page, `Remove ${value}`).waitFor();
  };
  await page.getByText("Breakpoints").click();
  await breakOn("event", "restart-scheduled");
  await page.waitForURL(/break-event=restart-scheduled/);
  await page.reload();
  await button(page, "Run to a breakpoint").click();
  await shows(lastEvent(page), "restart-scheduled");
  await tab(page, "State at cursor");
  await region(page, "Last step").locator("ins").first().waitFor();

  await page.getByText("Breakpoints").click();
  await button(page, "Remove restart-scheduled").click();
  await breakOn("query", '"ANR in"');
  await button(page, "Run to a breakpoint").click();
  await shows(markedLine(page), "ANR in com.example.notes");
});

pageTest("lists all hits, narrows them, shows context and points at a bad query", async (page) => {
  await openSample(page, "hiker");
  const results = region(page, "All hits");
  await tab(page, "All hits");
  await search(page, "ATAL EXC");
  await shows(results.locator("mark"), "ATAL");
  assert.equal(await results.locator(".hit").count(), 2);
  await results.locator(".hit").last().click();
  await shows(results.locator(".context"), "Process: com.example.weather");
  await cursorAt(page, "09:13:30.413");
  await results.getByTitle("Only com.example.hiker").click();
  await shows(page.getByRole("tab", { name: "All hits" }), /^All hits1$/);

  await search(page, "a level:loud");
  await shows(page.getByRole("alert").locator("mark"), /^level:loud$/);
});

pageTest("the library lists each capture's device and findings", async (page) => {
  await openSample(page, "hiker");
  await page.getByRole("link", { name: "ServiceScope" }).click();
  await shows(page.getByRole("link", { name: /^bugreport.txt (?!and)/ }), /API 34.*3 errors/);
});

pageTest("scrolls through a long filtered log without a gap", async (page) => {
  const lines = Array.from(
    { length: 3000 },
    (_, n) => `08-15 08:00:0${(n / 1000).toFixed(3)}   700   700 I ${n % 2 ? "Even" : "Odd"}: ${n + 1}\n`,
  );
  await add(page, { "long.txt": lines.join("") });
  await shows(logLines(page), "3000");
  await search(page, "tag:Even");
  await shows(region(page, "Log"), "1,500 lines that match");
  const numbers = async () => (await logLines(page).locator(".message").allTextContents()).map(Number);
  for (let first = (await numbers())[0] ?? 0; first > 2; first = (await numbers())[0] ?? 0) {
    await page.locator(".lines").evaluate((box) => box.scrollTo(0, 0));
    await page.waitForFunction((was) => Number(document.querySelector(".lines .message")?.textContent) < was, first);
  }
  const shown = await numbers();
  assert.deepEqual(
    shown,
    Array.from(shown, (_, index) => 2 * index + 2),
  );
  assert(shown.length < 1500, "rows far from the view are dropped");
});

pageTest("markup in a line or a file's name stays text", async (page) => {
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
  await tab(page, "All hits");
  await staysText(region(page, "All hits"));
  await page.getByRole("link", { name: "ServiceScope" }).click();
  await page.getByLabel("Search all captures").waitFor();
  await search(page, "onerror");
  await staysText(page.locator(".library-hits"));
});

pageTest("a link that is followed just after a move still leads away", async (page) => {
  await openSample(page, "hiker");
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

pageTest("takes a pasted stack, downloads its report and deletes it", async (page) => {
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
  await shows(finding(page), "fgs-not-allowed");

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
