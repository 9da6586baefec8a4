import type { ClockStretch } from "../api/types";

export interface Range {
  from: number;
  to: number;
}

const SECOND = 1e6;
const DAY = 86_400 * SECOND;
const TICK_SECONDS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1_800, 3_600, 7_200, 21_600, 43_200, 86_400];
const TICKS = [100, 200, 500, 1e3, 2e3, 5e3, 1e4, 2e4, 5e4, 1e5, 2e5, 5e5, ...TICK_SECONDS.map((s) => s * SECOND)];

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

/** How many of `length` ascending values are at most `limit`. */
export function countUpTo(length: number, valueAt: (index: number) => number | undefined, limit: number): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((valueAt(middle) ?? Infinity) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Reads the device's clock at positions of the capture's axis. */
export class Axis {
  readonly timed: boolean;

  constructor(private readonly stretches: ClockStretch[]) {
    this.timed = stretches.some(({ kind }) => kind !== "untimed");
  }

  private at(micros: number): ClockStretch | undefined {
    const { stretches } = this;
    return stretches[Math.max(0, countUpTo(stretches.length, (i) => stretches[i]?.from, micros) - 1)];
  }

  /** @param precision the smallest difference that the label has to show */
  label(micros: number, precision = 1_000): string {
    const stretch = this.at(micros);
    if (!stretch || stretch.kind === "untimed") return "";
    const wall = micros + stretch.offset;
    const digits = precision >= SECOND ? 0 : precision >= 1_000 ? 3 : 4;
    const date = new Date(Math.floor(wall / 1_000));
    if (stretch.kind === "uptime" || Number.isNaN(date.getTime())) return `${(wall / SECOND).toFixed(digits)} s`;
    const text = date.toISOString();
    if (precision >= 3_600 * SECOND && stretch.kind !== "time-of-day") {
      return text.slice(-19, precision >= DAY ? -14 : -8).replace("T", " ");
    }
    const fraction = String(((wall % SECOND) + SECOND) % SECOND).padStart(6, "0");
    return text.slice(-13, -5) + (digits ? `.${fraction.slice(0, digits)}` : "");
  }

  ticks({ from, to }: Range, most: number): { micros: number; label: string }[] {
    const least = (to - from) / Math.max(1, most);
    const step = TICKS.find((tick) => tick >= least) ?? Math.ceil(least / DAY) * DAY;
    const offset = this.at(from)?.offset ?? 0;
    const ticks = [];
    for (let micros = Math.ceil((from + offset) / step) * step - offset; micros <= to; micros += step) {
      ticks.push({ micros, label: this.label(micros, step) });
    }
    return ticks;
  }
}
