import type { AppEvent, Quote } from "../api/types";
import { countUpTo } from "../model/axis";
import type { Lane } from "../model/lanes";
import type { Session } from "../model/session";
import { duration } from "../model/words";
import { deadlineName, deadlineRange } from "./paintLane";
import type { Scale } from "./scale";

const REACH = 7;

/** What lies under the pointer, and the lines that describe it. */
export interface Pointed {
  finding?: number;
  step?: number;
  quote?: Quote | null;
  lines: string[];
}

export function findingAt(session: Session, scale: Scale, numbers: Iterable<number>, x: number): Pointed | null {
  for (const number of numbers) {
    const finding = session.overview.findings[number];
    const offset = x - scale.x(finding?.micros ?? Infinity);
    if (finding && offset > -3 && offset < 12)
      return { finding: number, lines: [finding.title, `${finding.kind} ${finding.time ?? ""}`] };
  }
  return null;
}

export function pointedIn(session: Session, scale: Scale, lane: Lane, x: number): Pointed {
  if (lane.kind === "work" || lane.kind === "log") return workAt(session, scale, lane, x);
  if (x < scale.left)
    return { lines: [lane.fullName, session.hasLog ? "Click to show its log lines" : "Click to focus on its app"] };
  return (
    findingAt(session, scale, lane.findings, x) ??
    eventAt(session, scale, lane, x) ?? { lines: [lane.fullName, ...stretchesAt(scale, lane, x)] }
  );
}

function workAt(session: Session, scale: Scale, lane: Lane, x: number): Pointed {
  const time = scale.micros(x);
  const distance = ({ from, to }: AppEvent) => Math.max(0, from - time, time - (to ?? from));
  const near = lane.work
    .filter((event) => x >= scale.left && distance(event) <= REACH * scale.microsPerPixel)
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, 6);
  const lines = near.map(({ from, to, label, basis }) => {
    const parts = [label, to !== null && duration((to - from) / 1_000), basis === "inferred" && "inferred"];
    return `${session.axis.label(from)}  ${parts.filter(Boolean).join(", ")}`;
  });
  return { quote: near[0]?.evidence[0], lines: [lane.fullName, ...lines] };
}

function eventAt(session: Session, scale: Scale, lane: Lane, x: number): Pointed | null {
  const { micros, type, inferred, durationMicros } = session.timeline.events;
  const upTo = (edge: number) => countUpTo(lane.steps.length, (i) => micros[lane.steps[i] ?? -1], scale.micros(edge));
  const distance = (step: number) => Math.abs(scale.x(micros[step] ?? 0) - x);
  const near = lane.steps.slice(upTo(x - REACH), upTo(x + REACH));
  if (near.length === 0) return null;
  const lines = near.slice(0, 6).map((step) => {
    const length = durationMicros[step] ? `, ${duration((durationMicros[step] ?? 0) / 1_000)}` : "";
    return `${session.axis.label(micros[step] ?? 0)}  ${type[step]}${length}${inferred[step] ? " (inferred)" : ""}`;
  });
  if (near.length > lines.length) lines.push(`and ${near.length - lines.length} more`);
  return { step: near.reduce((a, b) => (distance(b) < distance(a) ? b : a)), lines: [lane.fullName, ...lines] };
}

function stretchesAt(scale: Scale, lane: Lane, x: number): string[] {
  const time = scale.micros(x);
  const covers = (from: number | null, to: number | null) =>
    (from ?? time) <= time && time <= (to ?? time) + REACH * scale.microsPerPixel;
  const length = (from: number | null, to: number | null) =>
    from === null || to === null ? "" : `, ${duration((to - from) / 1_000)}`;
  const processes = lane.processes
    .filter(({ from, to }) => covers(from, to))
    .map(({ pid, from, to, endReason }) => `pid ${pid}${length(from, to)}${endReason ? `; ended: ${endReason}` : ""}`);
  const spans = lane.lives
    .flatMap((life) => life.spans)
    .filter(({ from, to }) => covers(from, to))
    .map(
      ({ kind, label, from, to, basis }) =>
        `${kind}${label && label !== kind ? `: ${label}` : ""}${length(from, to)}${basis === "inferred" ? " (inferred)" : ""}`,
    );
  const deadlines = lane.deadlines
    .filter((deadline) => {
      const range = deadlineRange(deadline);
      return range !== null && covers(...range);
    })
    .map((deadline) => `${deadlineName(deadline)}: ${deadline.outcome}`);
  return [...processes, ...deadlines, ...spans].slice(0, 8);
}
