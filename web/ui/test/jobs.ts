// One test for each job that docs/web.md lists.
import assert from "node:assert/strict";
import type { Locator, Page } from "playwright-core";
import {
  add,
  button,
  clipboard,
  cursorAt,
  drop,
  finding,
  lastEvent,
  logLines,
  markedLine,
  openSample,
  pageTest,
  region,
  sample,
  search,
  shows,
  tab,
} from "./harness";

/** Selects with the mouse, from the start of one element to the end of another, and copies. */
async function dragAndCopy(page: Page, first: Locator, last: Locator): Promise<string> {
  await last.scrollIntoViewIfNeeded();
  await first.scrollIntoViewIfNeeded();
  const [from, to] = [await first.boundingBox(), await last.boundingBox()];
  assert(from && to);
  await page.mouse.move(from.x + 4, from.y + 8);
  await page.mouse.down();
  await page.mouse.move(Math.min(to.x + to.width - 4, 1300), to.y + to.height - 8, { steps: 4 });
  await page.mouse.up();
  await page.keyboard.press("ControlOrMeta+c");
  return clipboard(page);
}

const OLD_ANR = `Subject: Input dispatching timed out

----- pid 4100 at 2024-05-13 21:00:00 -----
Cmd line: com.example.clock

"main" prio=5 tid=1 Sleeping
  at java.lang.Thread.sleep(Native method)
  at okhttp3.internal.Backoff.pause(Backoff.kt:9)
  at com.example.clock.Alarms.load(Alarms.kt:12)
  at android.os.Looper.loop(Looper.java:294)

----- end 4100 -----
`;

pageTest("why did it fail?", async (page) => {
  const bare = "05-14 09:15:40.000  1412  1530 I am_anr  : [0,9100,com.example.maps,0,Broadcast of Intent { }]\n";
  await add(page, { "bugreport.txt": await sample("bugreport.txt"), anr_old: OLD_ANR, "bare.txt": bare });
  await shows(finding(page), /2024-05-14.*high confidence/);
  const list = page.getByRole("navigation", { name: "Findings" });
  await finding(page).getByText("Fingerprint").scrollIntoViewIfNeeded();
  assert(((await list.boundingBox())?.y ?? -1) > 0, "the list stays in view");

  await list.getByText("05-13 21:00:00 · outside the log").click();
  await shows(finding(page), "12 h before the log begins");
  await shows(region(page, "Threads"), "Alarms.load");
  const frames = finding(page).locator(".frame");
  assert(((await frames.nth(1).boundingBox())?.height ?? 99) < 24, "a library's frame takes one row");
  assert.equal(
    await dragAndCopy(page, frames.nth(1), frames.nth(2)),
    "okhttp3.internal.Backoff.pause(Backoff.kt:9)\ncom.example.clock.Alarms.load(Alarms.kt:12)",
  );
  await finding(page).getByLabel("Copy the stack").click();
  assert.match(await clipboard(page), /^\tat java.lang.Thread.sleep.*\n\tat okhttp3/);
  await list.getByText("com.example.maps").last().click();
  await finding(page).getByLabel("Copy the command").first().click();
  assert.match(await clipboard(page), /^(adb|servicescope) [^`]+$/);

  await list.getByText("com.example.notes").click();
  await shows(logLines(page), "pushing 3 notes");
  const copied = await dragAndCopy(
    page,
    logLines(page).filter({ hasText: "pushing 3 notes" }),
    logLines(page).filter({ hasText: "saving note 418" }),
  );
  assert.equal(copied.trimEnd().split("\n").length, 2);
  for (const line of copied.trimEnd().split("\n"))
    assert((await sample("bugreport.txt")).includes(`\n${line}\n`), line);
});

pageTest("what was my app doing before?", async (page) => {
  const own = [
    "I Choreographer: Skipped 61 frames!  The application may be doing too much work on its main thread.",
    "I m.example.notes: Background concurrent copying GC freed 9(1MB) AllocSpace objects, 0(0B) LOS objects, 49% free, 4MB/8MB, paused 1ms total 120.5ms",
  ];
  await add(page, {
    "own.txt": own.map((text) => `05-14 09:14:19.900  8466  8466 ${text}\n`).join(""),
    "bugreport.txt": await sample("bugreport.txt"),
  });
  await page.getByRole("navigation", { name: "Findings" }).getByText("com.example.notes").click();
  await page
    .getByRole("img", { name: /^Lanes: com.example.notes, Log lines.*Collections.*Skipped frames.*SyncService/ })
    .waitFor();
  await page.getByLabel("App in focus").locator("summary").click();
  await page.getByLabel("Find an app").fill("chat");
  await page.keyboard.press("Enter");
  await shows(region(page, "Log"), "by or about com.example.chat");
  assert.equal(await logLines(page).filter({ hasText: "notes" }).count(), 0);
  await button(page, "Step back").click();
  await shows(lastEvent(page), "PushService");
  await tab(page, "State at cursor");
  await shows(page.locator(".record"), "PushService");
  assert.equal(await page.locator(".record", { hasText: "podcasts" }).count(), 0);

  await button(page, "Show all apps").click();
  await shows(page.locator(".record"), "podcasts");
  const lanes = page.getByRole("img", { name: /^Lanes/ });
  await button(page, /^Show \d+ idle lanes?$/).waitFor();
  assert.doesNotMatch((await lanes.getAttribute("aria-label")) ?? "", /UploadService/);
  await button(page, /^Show \d+ idle lanes?$/).click();
  await page.getByRole("img", { name: /^Lanes.*UploadService/ }).waitFor();
});

pageTest("show my lines around the crash", async (page) => {
  await openSample(page, "weather");
  await button(page, "Show all apps").click();
  const box = page.getByLabel("Search this capture");
  await box.pressSequentially("ta");
  await page.keyboard.press("Tab");
  await box.pressSequentially("androidr");
  await page.getByRole("option", { name: "AndroidRuntime" }).click();
  assert.equal(await box.inputValue(), "tag:AndroidRuntime ");
  await shows(region(page, "Log"), "lines that match");
  assert.deepEqual([...new Set(await logLines(page).locator(".tag").allTextContents())], ["AndroidRuntime"]);

  await page.getByLabel("Time at the cursor").fill("09:11:00");
  await page.keyboard.press("Enter");
  await cursorAt(page, "09:11:00.000");
  await shows(page.locator(".after-cursor"), /^09:11:41.\d+ \d+-\d+ /);
  const long = logLines(page).filter({ hasText: "did not then call" }).first();
  const height = async () => (await long.boundingBox())?.height ?? 0;
  const unwrapped = await height();
  await button(page, "Wrap long lines").click();
  await page.locator(".lines.wrapped").waitFor();
  assert((await height()) > unwrapped);
  await button(page, "Wrap long lines").click();

  await page.getByLabel("Filter lanes").fill("notes");
  await page.getByRole("img", { name: /^Lanes: com.example.notes/ }).click({ position: { x: 60, y: 44 } });
  await shows(logLines(page), "pushing 3 notes");
  assert.deepEqual([...new Set(await logLines(page).locator(".writer").allTextContents())], ["example.notes"]);
});

pageTest("what were the other threads doing?", async (page) => {
  const idle = (n: number) => `"pool-${n}" prio=5 tid=${20 + n} Waiting
  at jdk.internal.misc.Unsafe.park(Native method)
  at java.util.concurrent.ThreadPoolExecutor.getTask(ThreadPoolExecutor.java:1071)
  at java.util.concurrent.ThreadPoolExecutor.runWorker(ThreadPoolExecutor.java:1131)\n\n`;
  await add(page, {
    "traces.txt": (await sample("deadlock-traces.txt")).replace('"main"', `${idle(1)}${idle(2)}${idle(3)}"main"`),
  });
  const chosen = region(page, "Threads").locator('.thread[aria-current="true"]');
  await shows(chosen.locator(".thread-name"), "main");
  assert.equal(await region(page, "Threads").getByText("pool-1").count(), 0);
  const link = chosen.getByRole("button", { name: /^Waits for/ });
  const holder = /for (.*) →/.exec((await link.textContent()) ?? "")?.[1] ?? "no holder";
  await link.click();
  await shows(chosen.locator(".thread-name"), holder);
  await shows(chosen, "Waits for main");
  await button(page, /idle threads$/).click();
  await shows(page.locator(".thread"), /pool-1.*×3.*Same stack: pool-2, pool-3/);

  await tab(page, "Text");
  await shows(markedLine(page), /waiting to lock|"main"/);
});

pageTest("take me to dumpsys meminfo", async (page) => {
  const meminfo = "DUMP OF SERVICE HIGH meminfo:\nApplications Memory Usage (in Kilobytes):\nTotal RAM: 7,654,321K\n";
  await add(page, { "report.txt": `${await sample("bugreport.txt")}${meminfo}` });
  await tab(page, "Contents");
  await page.getByLabel("Find a section or a file").fill("dumpsys meminfo");
  await page.locator(".entry").first().click();
  await shows(markedLine(page), "DUMP OF SERVICE HIGH meminfo");
  await shows(logLines(page), "Total RAM");

  await search(page, 'section:"dumpsys meminfo" total');
  await button(page, "Show 1 hit in the whole capture").click();
  await shows(region(page, "All hits").locator(".hit"), "Total RAM");
});

pageTest("why is this process alive?", async (page) => {
  const processes = `DUMP OF SERVICE activity:
ACTIVITY MANAGER RUNNING PROCESSES (dumpsys activity processes)
  Process LRU list (sorted by oom_adj, 3 total, non-act at 0, non-svc at 0):
    Proc # 2: fg     T/A/TOP  LCMN  t: 0 3100:com.example.maps/u0a31 (top-activity)
    Proc # 1: vis    F/ /BTOP ---N  t: 0 3200:com.example.tiles/u0a32 (service)
        com.example.tiles/.TileService<=Proc{3100:com.example.maps/u0a31}
    Proc # 0: vis    F/ /BTOP ---N  t: 0 3300:com.example.cache/u0a33 (service)
        com.example.cache/.DiskService<=Proc{3200:com.example.tiles/u0a32}
`;
  await add(page, { "processes.txt": `${await sample("bugreport.txt")}${processes}` });
  await button(page, "Show all apps").click();
  await tab(page, "State at cursor");
  await shows(region(page, "Processes"), "go to the dump to see why");
  await button(page, "Go to the dump").click();
  const cache = page.locator(".process", { hasText: /^com.example.cache/ });
  await shows(
    cache,
    /service.*kept by com.example.tiles through DiskService.*kept by com.example.maps through TileService.*top-activity/,
  );
  await cache.getByText("top-activity").click();
  await shows(markedLine(page), "3100:com.example.maps");
});

pageTest("here is my mapping file", async (page) => {
  const shrunk = OLD_ANR.replace("com.example.clock.Alarms.load(Alarms.kt:12)", "q.a.b(SourceFile:1)");
  const mapping = "com.example.clock.Alarms -> q.a:\n    1:1:void load():12:12 -> b\n";
  await add(page, { "shrunk.txt": shrunk });
  await shows(finding(page).locator(".frame"), "q.a.b");
  await drop(page, "mapping.txt", Buffer.from(mapping));
  await shows(finding(page).locator(".frame.blamed"), "Alarms.load");
  await shows(region(page, "Threads").locator(".frame"), "Alarms.load");

  await page.getByRole("link", { name: "ServiceScope" }).click();
  await add(page, { "names.txt": mapping, "anr.txt": shrunk });
  await shows(finding(page).locator(".frame.blamed"), "Alarms.load");
});

pageTest("here is my APK", async (page) => {
  await add(page, { "radio-crash.txt": await sample("app/crash.txt") });
  await shows(finding(page), "cause: unknown");
  await drop(page, "broken.apk", Buffer.from("PK\x03\x04 cut short"));
  await shows(finding(page).locator(".warning-line"), "broken.apk");
  await page.goBack();
  await shows(page.getByRole("heading", { level: 1 }), /^radio-crash.txt$/);
  await finding(page).getByLabel("Add APK or mapping").setInputFiles("../../samples/app/radio.apk");
  await shows(
    region(page, "The app's code").getByRole("listitem").first(),
    /onStartCommand\(\w+\.\w+:\d+\).*lastPlayed/,
  );
});

pageTest("would it fail on another version, or with my fix?", async (page) => {
  await openSample(page, "weather");
  await page.getByRole("link", { name: "Try as a scenario" }).click();
  await shows(region(page, "Outcome"), /Android 14.*crash at 30s/);
  await page.getByLabel("Android version").selectOption("28");
  await shows(region(page, "Outcome"), /Android 9.*at 10s/);
  await button(page, "Step back").click();
  await shows(lastEvent(page), "RefreshService");
  await tab(page, "State at cursor");
  await shows(page.locator(".timer"), /startForeground.*10 s left/);

  await tab(page, "Scenario");
  const editor = page.getByRole("textbox", { name: "Scenario" });
  const text = await editor.inputValue();
  await editor.fill(`${text}nonsense\n`);
  await button(page, "Run").click();
  await shows(page.getByRole("alert"), /line \d+/);
  await editor.fill(text.replace(/^service \S+/m, "$& startForeground=onCreate"));
  await button(page, "Run").click();
  await shows(region(page, "Outcome"), "no ANR, crash");
  await page.goBack();
  await shows(region(page, "Outcome"), "at 10s");

  await drop(page, "leak.scenario", Buffer.from(await sample("scenarios/leaked-connection.scenario")));
  await shows(region(page, "Outcome"), "leak at");
});
