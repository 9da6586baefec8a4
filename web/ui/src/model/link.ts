import { batch, effect } from "@preact/signals";
import { encode, type Params } from "../api/client";
import { BREAKS_ON } from "./breakpoints";
import { openFinding } from "./moves";
import { PANELS, PANES, type Session } from "./session";

// The view lives in the URL's fragment, which browsers never send.

export const linkTo = (params: Params): string => `#${encode(params)}`;

export const LIBRARY_LINK = "#library";

/** Opens the view that a link describes. One that gives no moment opens a finding: by default the best evidenced. */
export function restore(session: Session, link: URLSearchParams): void {
  const number = (key: string) => (/^-?\d{1,17}$/.test(link.get(key) ?? "") ? Number(link.get(key)) : null);
  const [at, step, from, to, row] = [number("at"), number("step"), number("from"), number("to"), number("row")];
  const [dump, process, source] = [number("dump"), number("process"), link.get("source")];
  const best = session.overview.ranking[0]?.finding ?? null;
  batch(() => {
    session.rows.filter.value = link.get("lanes") ?? "";
    session.rows.showIdle.value = link.has("idle");
    session.breakpoints.all.value = BREAKS_ON.flatMap((on) =>
      link.getAll(`break-${on}`).map((value) => ({ on, value })),
    );
    session.query.value = link.get("q") ?? "";
    session.finding.value = number("finding") ?? best;
    session.app.value = link.get("app");
    session.panel.value = PANELS.find((panel) => panel === link.get("panel")) ?? "findings";
    session.pane.value = PANES.find((pane) => pane === link.get("pane")) ?? "log";
    session.lanesOpen.value = link.get("timeline") !== "closed";
    session.thread.value = dump === null || process === null ? null : { dump, process, thread: number("thread") };
    if (step !== null) session.goToStep(step);
    else if (at !== null) session.seek(at);
    else if (session.finding.value !== null && !link.has("q")) openAtFirst(session, session.finding.value);
    if (from !== null && to !== null) session.viewport.show(from, to);
    session.viewport.settle();
    if (source !== null) session.showLine({ source, row }, link.has("file"));
  });
}

/** A note is too slight a reason to hide the other apps from someone who has just arrived. */
function openAtFirst(session: Session, finding: number): void {
  openFinding(session, finding);
  if (session.overview.findings[finding]?.severity === "info") session.app.value = null;
}

function viewOf(session: Session): Params {
  const { micros, step } = session.cursor.value;
  const target = session.logTarget.value;
  const breakpoints = session.breakpoints.all.value;
  return {
    finding: session.finding.value,
    app: session.app.value,
    at: micros,
    step,
    ...session.viewport.range.value,
    lanes: session.rows.filter.value,
    idle: session.rows.showIdle.value ? "shown" : null,
    timeline: session.lanesOpen.value ? null : "closed",
    q: session.query.value,
    panel: session.panel.value === "findings" ? null : session.panel.value,
    pane: session.pane.value === "log" ? null : session.pane.value,
    ...session.thread.value,
    ...session.markedLine.value,
    file: "inFile" in target && target.inFile ? true : null,
    ...Object.fromEntries(
      BREAKS_ON.map((on) => [`break-${on}`, breakpoints.filter((point) => point.on === on).map(({ value }) => value)]),
    ),
  };
}

/**
 * Keeps the URL in step with the view, until the returned function is called. A jump adds an entry to the browser's
 * history; a pan or a step amends the present one.
 *
 * @param subject names the capture or the scenario
 */
export function record(session: Session, subject: Params): () => void {
  let written = location.hash;
  let jumps = session.jumps.peek();
  let view: Params = {};
  const write = (how: "replaceState" | "pushState") => {
    const link = linkTo({ ...subject, ...view });
    // Where the hash differs, a link has just been followed, and its event is still to come.
    if (location.hash !== written || link === written) return;
    history[how](null, "", link);
    written = location.hash;
  };
  return effect(() => {
    const jumped = session.jumps.value !== jumps;
    jumps = session.jumps.value;
    if (jumped) write("replaceState");
    view = viewOf(session);
    if (jumped) write("pushState");
    // Browsers limit how often the history may change.
    const timer = setTimeout(() => write("replaceState"), 150);
    return () => clearTimeout(timer);
  });
}
