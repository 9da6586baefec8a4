import { ApiError, get } from "../api/client";
import type { LinePage, Quote, ThreadPlace } from "../api/types";
import type { Direction, Session } from "./session";

// The moves that set several parts of the view at once. Back undoes each.

/** Frames the finding with the deadline that led to it, or opens its stack where the log does not cover it. */
export function openFinding(session: Session, number: number): void {
  const finding = session.overview.findings[number];
  if (!finding) return;
  const { micros, quote, thread } = finding;
  const lane = session.lanes.ofFinding[number];
  const armed = lane?.deadlines.findLast(
    ({ from, to }) => from !== null && from < micros && (to ?? micros) > micros - 15e6,
  );
  const lead = Math.max(micros - (armed?.from ?? micros - 20e6), 5e6);
  const replayed = finding.outsideLog === null && session.timeline.logFrom !== null;
  session.jump(() => {
    session.finding.value = number;
    session.panel.value = "findings";
    session.app.value = session.apps.length > 1 ? finding.app : null;
    session.viewport.show(micros - lead * 1.5, micros + lead * 0.6);
    session.viewport.settle();
    session.seek(micros);
    session.rows.select(lane);
    session.lanesOpen.value = replayed;
    session.thread.value = thread;
    session.pane.value = thread && !replayed ? "threads" : "log";
    if (quote && !replayed) session.showLine(quote);
  });
}

export function runToFinding(session: Session, direction: Direction): void {
  const { micros } = session.cursor.peek();
  const current = session.finding.peek() ?? 0;
  const ahead = session.overview.findings
    .map((finding, number) => ({ number, distance: direction * (finding.micros - micros), order: direction * number }))
    .filter(({ distance, order }) => distance > 0 || (distance === 0 && order > direction * current))
    .sort((a, b) => a.distance - b.distance || a.order - b.order)[0];
  if (ahead) openFinding(session, ahead.number);
  else session.notice.value = `No ${direction > 0 ? "later" : "earlier"} finding.`;
}

/** Shows a cited line in the log view, and takes the cursor to it. */
export async function followQuote(session: Session, { source, row }: Quote): Promise<void> {
  if (row === null) return;
  session.jump(() => {
    session.showLine({ source, row });
    session.pane.value = "log";
  });
  const target = session.logTarget.peek();
  // The log view asks for the same line, and reports a failure.
  const page = await get<LinePage>(session.url("/lines", { source, row, limit: 1 })).catch(() => null);
  const line = page?.lines[0];
  if (line && session.logTarget.peek() === target) session.pickLine(line);
}

export function openSection(session: Session, source: string, row: number): void {
  session.jump(() => {
    session.showLine({ source, row }, true);
    session.pane.value = "log";
    session.lanesOpen.value = false;
  });
}

export function openThread(session: Session, place: ThreadPlace): void {
  session.jump(() => {
    session.thread.value = place;
    session.pane.value = "threads";
    session.lanesOpen.value = false;
  });
}

export function focusOn(session: Session, app: string | null): void {
  session.jump(() => {
    session.app.value = app;
    session.rows.filter.value = "";
    if (session.hasLog) session.showMoment(session.cursor.peek().micros);
  });
}

export function filterLog(session: Session, query: string): void {
  session.jump(() => {
    session.pane.value = "log";
    session.search(query);
  });
}

/** @param text a time as `--at` takes it */
export async function goToTime(session: Session, text: string): Promise<void> {
  try {
    const { micros } = await get<{ micros: number }>(session.url("/time", { text }));
    session.jump(() => session.seek(micros));
    if (session.cursor.peek().micros !== micros) session.notice.value = "That time is outside the capture.";
  } catch (failure) {
    session.notice.value = ApiError.of(failure).message;
  }
}
