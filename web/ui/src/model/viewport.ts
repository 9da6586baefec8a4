import { effect, signal } from "@preact/signals";
import type { Headline, Timeline } from "../api/types";
import { clamp, type Range } from "./axis";

const NARROWEST = 500;

function spanOf(times: (number | null | undefined)[], least: number): Range {
  const known = times.filter((time) => time != null);
  const from = known.reduce((a, b) => Math.min(a, b), known[0] ?? 0);
  const to = known.reduce((a, b) => Math.max(a, b), from);
  const margin = Math.ceil(Math.max((to - from) * 0.02, (least - (to - from)) / 2));
  return { from: from - margin, to: to + margin };
}

/** The stretch of time that the timeline shows. */
export class Viewport {
  /** The log. A dump can date a service or a finding days earlier, which would squeeze the log to a sliver. */
  readonly home: Range;
  readonly limits: Range;
  readonly range;
  /** The range once it has stopped moving, for what should not change during a pan. */
  readonly settled;

  constructor(timeline: Timeline, findings: Headline[], timed: boolean) {
    const { logFrom, logTo, defaultCursor, events } = timeline;
    const inLog = findings.filter(({ outsideLog }) => outsideLog === null);
    const core = [logFrom, logTo, defaultCursor, events.micros.at(-1), ...inLog.map(({ micros }) => micros)];
    const least = timed ? 1e6 : NARROWEST;
    this.limits = spanOf([...core, events.micros[0], ...findings.map(({ micros }) => micros)], least);
    const first = events.micros[0] ?? Infinity;
    const logged = logFrom !== null && logTo !== null && logFrom - first > logTo - logFrom;
    this.home = spanOf(logged ? core : [...core, events.micros[0]], least);
    this.range = signal(this.home);
    this.settled = signal(this.home);
  }

  /** Keeps `settled` in step, until the returned function is called. */
  connect(): () => void {
    return effect(() => {
      void this.range.value;
      const timer = setTimeout(() => this.settle(), 350);
      return () => clearTimeout(timer);
    });
  }

  settle(): void {
    this.settled.value = this.range.peek();
  }

  get width(): number {
    const { from, to } = this.range.peek();
    return to - from;
  }

  show(from: number, to: number): void {
    const { limits } = this;
    const width = Math.round(clamp(to - from, NARROWEST, limits.to - limits.from));
    const start = Math.round(clamp(from, limits.from, limits.to - width));
    this.range.value = { from: start, to: start + width };
  }

  /** Keeps `pivot` where it is on the screen. */
  zoom(factor: number, pivot: number): void {
    const { from, to } = this.range.peek();
    const fixed = from <= pivot && pivot <= to ? pivot : (from + to) / 2;
    const scale = Math.max(factor, NARROWEST / this.width);
    this.show(fixed - (fixed - from) * scale, fixed + (to - fixed) * scale);
  }

  fit(): void {
    this.range.value = this.home;
  }

  pan(micros: number): void {
    const { from, to } = this.range.peek();
    this.show(from + micros, to + micros);
  }

  reveal(micros: number): void {
    const { from, to } = this.range.peek();
    if (micros < from || micros > to) this.pan(micros - (from + to) / 2);
  }
}
