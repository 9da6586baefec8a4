import type { AppEvent, Deadline } from "../api/types";
import { countUpTo } from "../model/axis";
import type { Lane } from "../model/lanes";
import type { Session } from "../model/session";
import { duration, plain } from "../model/words";
import type { Surface } from "./canvas";
import type { Scale } from "./scale";
import { type BarKind, bar, barLabel, flag, mark, ROW, standsOut, takesLabel } from "./shapes";

const LABEL_ROOM = 64;

/** A deadline whose arming no line shows is drawn back from its end, as inferred. */
export function deadlineRange({ from, to, limitMs, outcome }: Deadline): [number, number] | null {
  const limit = limitMs === null ? null : limitMs * 1_000;
  if (from !== null) return [from, to ?? from + (limit ?? 0)];
  return to !== null && limit !== null && outcome === "expired" ? [to - limit, to] : null;
}

const DEADLINES = { execution: "execution deadline", "start-foreground": "startForeground deadline" };

export function deadlineName({ type, limitMs }: Deadline): string {
  return DEADLINES[type] + (limitMs === null ? "" : `, ${duration(limitMs)}`);
}

/** A main thread's states take the colours of Perfetto's: green runs, blue waits for a CPU, orange for storage. */
const THREAD_STATES: Record<string, BarKind> = {
  running: "foreground",
  runnable: "started",
  "blocked-on-io": "callback",
  "lock-wait": "expired",
  "binder-call": "waiting",
};

const WORK_BARS: Record<string, BarKind> = { "skipped-frames": "callback", gc: "callback", foreground: "foreground" };

function barOf({ type, state }: AppEvent): BarKind {
  if (state !== null) return THREAD_STATES[state] ?? "process";
  return WORK_BARS[type] ?? "work";
}

export interface Painted {
  left: number;
  right: number;
  label: string;
}

/** Labels each bar on its first stretch that is wide enough, and that no later bar covers. */
export function labelBars(surface: Surface, bars: Painted[], top: number): void {
  bars.forEach(({ left, right, label }, index) => {
    if (right - left < LABEL_ROOM) return;
    const covers = bars.slice(index + 1).filter((other) => other.left < right && other.right > left);
    let from = left;
    for (const cover of [...covers.sort((a, b) => a.left - b.left), { left: right, right }]) {
      if (cover.left - from >= LABEL_ROOM) {
        barLabel(surface, plain(label), from, cover.left, top);
        return;
      }
      from = Math.max(from, cover.right);
    }
  });
}

/**
 * Paints one row, and returns the bars that take a label. Whatever would fall on pixels that its kind has just
 * covered is skipped, which bounds the work.
 */
export function paintLane(surface: Surface, session: Session, scale: Scale, lane: Lane, top: number): Painted[] {
  const { from: start, to: end } = scale.range;
  const covered = new Map<string, [number, number]>();
  const bars: Painted[] = [];
  const isNew = (kind: string, left: number, right: number, gap: number) => {
    const last = covered.get(kind);
    if (last && left > last[0] - gap && right < last[1] + gap) return false;
    covered.set(kind, [left, right]);
    return true;
  };
  const stretch = (kind: BarKind, from: number, to: number | null, inferred: boolean, label = "") => {
    if (from > end || (to ?? end) < start) return;
    const [left, right] = [scale.clampedX(from), scale.clampedX(to ?? Infinity)];
    if (!isNew(kind, left, right, 1.5)) return;
    bar(surface, kind, left, right, top, inferred);
    if (takesLabel(kind)) bars.push({ left, right, label });
  };
  const point = (type: string, micros: number, inferred: boolean) => {
    const x = scale.x(micros);
    if (micros < start || micros > end || !isNew(standsOut(type) ? type : "mark", x, x, 4)) return;
    mark(surface, type, x, top, inferred);
    // Labels keep clear of marks.
    bars.push({ left: x, right: x + 1, label: "" });
  };

  for (const { from, to, pid, startSeen } of lane.processes) stretch("process", from, to, !startSeen, `pid ${pid}`);
  for (const event of lane.work) {
    if (event.to !== null) stretch(barOf(event), event.from, event.to, event.basis === "inferred", event.label);
  }
  const lives = lane.lives.filter(({ from, to }) => from <= end && (to ?? end) >= start);
  for (const { from, to } of lives) stretch("life", from, to, false);
  for (const kind of ["running", "started", "foreground", "binding"]) {
    for (const { spans } of lives) {
      for (const span of spans)
        if (span.kind === kind) stretch(span.kind, span.from, span.to, span.basis === "inferred", kind);
    }
  }
  for (const deadline of lane.deadlines) {
    const range = deadlineRange(deadline);
    const guessed = deadline.from === null || deadline.to === null;
    if (range) stretch("deadline", ...range, guessed);
    if (range && deadline.outcome === "expired")
      stretch("expired", ...range, guessed, `${deadlineName(deadline)}: expired`);
  }

  const { micros, type, inferred, durationMicros } = session.timeline.events;
  const upTo = (time: number) => countUpTo(lane.steps.length, (i) => micros[lane.steps[i] ?? -1], time);
  for (const step of lane.steps) {
    const [time = 0, length = 0, name = ""] = [micros[step], durationMicros[step], type[step]];
    if (length > 0 && name.startsWith("on")) stretch("callback", time, time + length, inferred[step] === true, name);
  }
  for (const { to, died } of lane.processes) if (died && to !== null) point("process-died", to, false);
  for (const { type: kind, from, to, basis } of lane.work) {
    if (to === null) point(kind === "crash" ? "process-died" : kind, from, basis === "inferred");
  }
  const visible = lane.steps.slice(upTo(start - 1), upTo(end));
  for (const onTop of [false, true]) {
    for (const step of visible) {
      const name = type[step] ?? "";
      if (standsOut(name) === onTop) point(name, micros[step] ?? 0, inferred[step] === true);
    }
  }
  for (const number of lane.findings) {
    const finding = session.overview.findings[number];
    const x = scale.clampedX(finding?.micros ?? -Infinity);
    if (finding && x >= scale.left && isNew(finding.severity, x, x, 3))
      flag(surface, finding.severity, x, top + 1, ROW - 2);
  }
  return bars;
}
