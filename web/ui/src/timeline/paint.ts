import type { Range } from "../model/axis";
import type { Session } from "../model/session";
import { duration, plain } from "../model/words";
import { fill, font, type Surface, write } from "./canvas";
import { Scale } from "./scale";
import { columns, flag, ROW } from "./shapes";
import type { Strips } from "./strips";

export const RULER = 32;

/** Search hits in equal stretches of a range. */
export type HitCounts = (Range & { counts: number[] }) | null;

export function paintTimeline(
  surface: Surface,
  session: Session,
  strips: Strips,
  scrollTop: number,
  hits: HitCounts,
  logged: HitCounts,
): void {
  const { pen, width, height } = surface;
  const scale = new Scale(session.viewport.range.value, width);
  const ticks = session.axis.timed ? session.axis.ticks(scale.range, (width - scale.left) / 105) : [];
  const first = Math.floor(scrollTop / ROW);
  const rows = session.rows.shown.value
    .slice(first, first + Math.ceil(height / ROW) + 1)
    .map((lane, index) => ({ lane, top: RULER + (first + index) * ROW - Math.round(scrollTop) }));

  for (const { lane, top } of rows) {
    const selected = lane === session.rows.selected.value?.lane;
    if (selected || lane.kind === "process") fill(surface, selected ? "selected" : "raised", 0, top, width, ROW);
    if (lane.kind === "process") fill(surface, "border", 0, top, width, 1);
  }
  pen.save();
  clipFrom(surface, scale.left);
  for (const { micros } of ticks) fill(surface, "hover", Math.round(scale.x(micros)), RULER, 1, height);
  strips.beginFrame(surface, scale);
  for (const { lane, top } of rows) {
    if (lane.kind !== "log") strips.paint(surface, scale, lane, top);
    else if (logged)
      columns(surface, "running", logged.counts, scale.x(logged.from), scale.x(logged.to), top + ROW - 3, ROW - 6);
  }
  pen.restore();
  for (const { lane, top } of rows) {
    const indent = lane.kind === "process" ? 10 : 22;
    pen.font = font(lane.kind === "process" ? 600 : 400);
    write(
      surface,
      session.rows.isIdle(lane) ? "muted" : "text",
      plain(lane.label),
      indent,
      top + ROW / 2 + 1,
      scale.left - indent - 8,
    );
  }

  fill(surface, "surface", 0, 0, width, RULER);
  fill(surface, "border", 0, RULER - 1, width, 1);
  fill(surface, "border", scale.left, 0, 1, height);
  pen.font = font(400, 11);
  clipFrom(surface, scale.left + 1);
  paintUnlogged(surface, session, scale);
  for (const { micros, label } of ticks) {
    fill(surface, "border", Math.round(scale.x(micros)), 3, 1, RULER - 3);
    write(surface, "muted", label, scale.x(micros) + 5, 10);
  }
  if (hits) columns(surface, "hit", hits.counts, scale.x(hits.from), scale.x(hits.to), RULER - 1, 13);
  paintFlags(surface, session, scale, RULER - 14, 14);
  const x = Math.round(scale.clampedX(session.cursor.value.micros));
  fill(surface, "accent", x - 1, 0, 2, height);
  pen.fill(new Path2D(`M${x - 5} 0h10v4l-5 5-5-5z`));
}

function clipFrom({ pen, width, height }: Surface, left: number): void {
  pen.beginPath();
  pen.rect(left, 0, width - left, height);
  pen.clip();
}

/** Marks the time before and after the log on the ruler, since an empty lane says nothing there. */
function paintUnlogged(surface: Surface, { timeline: { logFrom, logTo }, hasLog, axis }: Session, scale: Scale): void {
  if (!hasLog || !axis.timed || logFrom === null || logTo === null) return;
  const sides = [
    ["before the log", scale.left, scale.clampedX(logFrom)],
    ["after the log", scale.clampedX(logTo), scale.right],
  ] as const;
  for (const [label, left, right] of sides) {
    if (right <= left) continue;
    fill(surface, "hover", left, RULER / 2 + 1, right - left, RULER / 2 - 2);
    if (right - left > 100) write(surface, "muted", label, Math.max(left, scale.left) + 8, RULER * 0.75 + 1);
  }
}

/** The gravest findings are painted last, on top. */
function paintFlags(surface: Surface, session: Session, scale: Scale, top: number, height: number): void {
  for (const severity of ["info", "warning", "error"] as const) {
    let last = -Infinity;
    for (const finding of session.overview.findings) {
      const x = scale.x(finding.micros);
      if (finding.severity !== severity || Math.abs(x - last) < 6 || x < scale.left || x > scale.right) continue;
      flag(surface, severity, x, top, height);
      last = x;
    }
  }
}

/** The whole log in one strip: where the events, hits and findings are, and which part is in view. */
export function paintOverview(surface: Surface, session: Session, density: number[], hits: HitCounts): void {
  const { pen, width, height } = surface;
  const { home, range } = session.viewport;
  const scale = new Scale(home, width);
  const [left, right] = [scale.clampedX(range.value.from), scale.clampedX(range.value.to)];
  pen.font = font(400, 11);
  const length = ({ from, to }: Range) => duration((to - from) / 1_000);
  const label = session.axis.timed ? `${length(range.value)} of ${length(home)} in view` : "Order only, no clock";
  write(surface, "muted", label, 10, height / 2, scale.left - 14);
  fill(surface, "border", scale.left, 0, 1, height);
  clipFrom(surface, scale.left + 1);
  fill(surface, "selected", left, 0, Math.max(3, right - left), height);
  columns(surface, "running", density, scale.left, width, height, height - 4);
  if (hits) columns(surface, "hit", hits.counts, scale.left, width, height, height / 2);
  paintFlags(surface, session, scale, 3, height - 3);
  pen.strokeStyle = surface.colours.accent;
  pen.strokeRect(Math.round(left) + 0.5, 0.5, Math.max(3, Math.round(right - left) - 1), height - 1);
  fill(surface, "accent", scale.clampedX(session.cursor.value.micros) - 0.5, 0, 1, height);
}
