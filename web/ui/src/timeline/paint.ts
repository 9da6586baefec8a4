import type { Range } from "../model/axis";
import type { Session } from "../model/session";
import { count, duration, plain } from "../model/words";
import { fill, font, type Surface, write } from "./canvas";
import { paintLane } from "./paintLane";
import { Scale } from "./scale";
import { columns, flag, ROW } from "./shapes";

export const RULER = 32;

/** Search hits in equal stretches of a range. */
export type HitCounts = (Range & { counts: number[] }) | null;

export function paintTimeline(surface: Surface, session: Session, scrollTop: number, hits: HitCounts): void {
  const { pen, width, height } = surface;
  const scale = new Scale(session.viewport.range.value, width);
  const ticks = session.axis.timed ? session.axis.ticks(scale.range, (width - scale.left) / 105) : [];
  const first = Math.floor(scrollTop / ROW);
  const rows = session.rows.value
    .slice(first, first + Math.ceil(height / ROW) + 1)
    .map((lane, index) => ({ lane, top: RULER + (first + index) * ROW - Math.round(scrollTop) }));

  for (const { lane, top } of rows) {
    const focused = lane === session.focusedLane.value?.lane;
    if (focused || lane.isProcess) fill(surface, focused ? "selected" : "raised", 0, top, width, ROW);
    if (lane.isProcess) fill(surface, "border", 0, top, width, 1);
  }
  pen.save();
  pen.clip(new Path2D(`M${scale.left} 0H${width}V${height}H${scale.left}z`));
  pen.globalAlpha = 0.5;
  for (const { micros } of ticks) fill(surface, "border", Math.round(scale.x(micros)), RULER, 1, height);
  pen.globalAlpha = 1;
  const inView = rows.map(({ lane, top }) => paintLane(surface, session, scale, lane, top));
  pen.restore();
  rows.forEach(({ lane, top }, index) => {
    const indent = lane.isProcess ? 10 : 22;
    pen.font = font(lane.isProcess ? 600 : 400);
    write(
      surface,
      inView[index] ? "text" : "muted",
      plain(lane.label),
      indent,
      top + ROW / 2 + 1,
      scale.left - indent - 8,
    );
  });

  fill(surface, "surface", 0, 0, width, RULER);
  fill(surface, "border", 0, RULER - 1, width, 1);
  fill(surface, "border", scale.left, 0, 1, height);
  pen.font = font(400, 11);
  const span = session.axis.timed
    ? `${duration((scale.range.to - scale.range.from) / 1_000)} in view`
    : "order only, no clock";
  const services = session.rows.value.filter((lane) => !lane.isProcess).length;
  write(surface, "muted", `${count(services, "service")} · ${span}`, 10, RULER / 2, scale.left - 14);
  pen.clip(new Path2D(`M${scale.left + 1} 0H${width}V${height}H${scale.left + 1}z`));
  for (const { micros, label } of ticks) {
    fill(surface, "border", Math.round(scale.x(micros)), 3, 1, RULER - 3);
    write(surface, "muted", label, scale.x(micros) + 5, 10);
  }
  if (hits) columns(surface, "hit", hits.counts, scale.x(hits.from), scale.x(hits.to), RULER - 1, 13);
  paintFlags(surface, session, scale, RULER - 14, 14);
  const x = Math.round(scale.clampedX(session.cursor.value.micros));
  fill(surface, "accent", x - 0.75, 0, 1.5, height);
  pen.fill(new Path2D(`M${x - 5} 0h10v4l-5 5-5-5z`));
}

/** The gravest findings are painted last, on top. */
function paintFlags(surface: Surface, session: Session, scale: Scale, top: number, height: number): void {
  for (const severity of ["info", "warning", "error"] as const) {
    let last = -Infinity;
    for (const finding of session.overview.findings) {
      const x = scale.x(finding.micros);
      if (finding.severity !== severity || Math.abs(x - last) < 3 || x < scale.left || x > scale.right) continue;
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
  const whole = session.axis.timed ? ` · ${duration((home.to - home.from) / 1_000)}` : "";
  write(surface, "muted", `Overview${whole}`, 10, height / 2, scale.left - 14);
  fill(surface, "border", scale.left, 0, 1, height);
  pen.clip(new Path2D(`M${scale.left + 1} 0H${width}V${height}H${scale.left + 1}z`));
  fill(surface, "selected", left, 0, Math.max(3, right - left), height);
  columns(surface, "running", density, scale.left, width, height, height - 4);
  if (hits) columns(surface, "hit", hits.counts, scale.left, width, height, height / 2);
  paintFlags(surface, session, scale, 3, height - 3);
  pen.strokeStyle = surface.colours.accent;
  pen.strokeRect(Math.round(left) + 0.5, 0.5, Math.max(3, Math.round(right - left) - 1), height - 1);
  fill(surface, "accent", scale.clampedX(session.cursor.value.micros) - 0.5, 0, 1, height);
}
