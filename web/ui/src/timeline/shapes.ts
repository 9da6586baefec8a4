import type { Severity, Span } from "../api/types";
import { type Colour, fill, font, type Surface, sprite, write } from "./canvas";

// Every kind has its own label, shape or place in the row, and what is inferred is hatched, dashed or hollow, so
// colour is never the only signal.

export const ROW = 26;

export type BarKind = Span["kind"] | "life" | "process" | "callback" | "deadline" | "expired" | "work" | "waiting";

/** Colour, top and height within a row. */
const BARS: Record<BarKind, [Colour, number, number]> = {
  process: ["process", 6, 15],
  life: ["muted", 13, 1],
  running: ["process", 6, 15],
  started: ["started", 6, 15],
  foreground: ["foreground", 6, 15],
  expired: ["expired", 6, 15],
  callback: ["callback", 6, 15],
  work: ["running", 6, 15],
  waiting: ["binding", 9, 9],
  binding: ["binding", 22, 2],
  deadline: ["warning", 2, 2],
};

export const takesLabel = (kind: BarKind): boolean => BARS[kind][2] > 10;

export function bar(surface: Surface, kind: BarKind, from: number, to: number, top: number, inferred: boolean): void {
  const [colour, offset, height] = BARS[kind];
  const [left, y, width] = [Math.round(from), top + offset, Math.max(2, Math.round(to) - Math.round(from))];
  if (inferred && width > 4) {
    const ratio = devicePixelRatio;
    surface.pen.drawImage(inferredStrip(surface, kind), 0, 0, width * ratio, height * ratio, left, y, width, height);
  } else {
    fill(surface, colour, left, y, width, height);
  }
  if (kind === "deadline") {
    fill(surface, colour, left, y, 2, 6);
    fill(surface, colour, left + width - 2, y, 2, 6);
  }
}

/** A bar as wide as the canvas: hatched, or dashed if it is thin. */
function inferredStrip(surface: Surface, kind: BarKind): HTMLCanvasElement {
  const [colour, , height] = BARS[kind];
  const width = surface.width + 16;
  return sprite(surface, `bar ${kind} ${width}`, width, height, (pen) => {
    pen.fillStyle = surface.colours[colour];
    if (!takesLabel(kind)) {
      for (let x = 0; x < width; x += 9) pen.fillRect(x, 0, 6, height);
      return;
    }
    pen.fillRect(0, 0, width, height);
    for (let x = 0; x < width; x += 7) {
      pen.moveTo(x, height);
      pen.lineTo(x + height / 2, 0);
    }
    pen.strokeStyle = surface.colours.surface;
    pen.globalAlpha = 0.4;
    pen.lineWidth = 2;
    pen.stroke();
  });
}

export function barLabel(surface: Surface, text: string, left: number, right: number, top: number): void {
  surface.pen.font = font(400, 10.5);
  write(surface, "text", text, left + 12, top + 14, right - left - 18);
}

const DOT = "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0";
const MARKS: Record<string, [Colour, string]> = {
  "process-died": ["error", "M-5-3l2-2 3 3 3-3 2 2-3 3 3 3-2 2-3-3-3 3-2-2 3-3z"],
  timeout: ["error", "M0-6l6 11h-12z"],
  refused: ["warning", "M0 6l6-11h-12z"],
  "restart-scheduled": ["warning", "M0-5l5 5-5 5-5-5z"],
  created: ["text", "M-3-4.5l7 4.5-7 4.5z"],
  destroyed: ["text", "M-3.5-3.5h7v7h-7z"],
  dumped: ["muted", "M-1-5h2v10h-2z"],
};

export const standsOut = (type: string): boolean => type === "process-died" || type === "timeout" || type === "refused";

const MARK = 18;

export function mark(surface: Surface, type: string, x: number, top: number, inferred: boolean): void {
  const picture = sprite(surface, `mark ${type} ${inferred}`, MARK, MARK, (pen) => {
    const [colour, outline] = MARKS[type] ?? ["text", DOT];
    const shape = new Path2D(outline);
    pen.translate(MARK / 2, MARK / 2 + 0.5);
    pen.fillStyle = surface.colours[inferred ? "surface" : colour];
    pen.strokeStyle = surface.colours[inferred ? colour : "surface"];
    pen.lineWidth = inferred ? 2.4 : 2;
    pen.stroke(shape);
    pen.fill(shape);
  });
  surface.pen.drawImage(picture, Math.round(x) - MARK / 2, top + 13 - MARK / 2, MARK, MARK);
}

export function flag(surface: Surface, severity: Severity, x: number, top: number, height: number): void {
  const picture = sprite(surface, `flag ${severity} ${height}`, 12, height, (pen) => {
    const cloth = { error: "h11l-3 4.5 3 4.5h-11z", warning: "l11 4.5-11 4.5z", info: "h8v6h-8z" }[severity];
    pen.fillStyle = surface.colours[severity];
    pen.fillRect(0, 0, 2, height);
    pen.fill(new Path2D(`M1 0${cloth}`));
  });
  surface.pen.drawImage(picture, Math.round(x) - 1, top, 12, height);
}

/** Counts in equal stretches between two edges, as columns that rise from `bottom`. */
export function columns(
  surface: Surface,
  colour: Colour,
  counts: number[],
  left: number,
  right: number,
  bottom: number,
  height: number,
): void {
  const most = counts.reduce((a, b) => Math.max(a, b), 1);
  const step = (right - left) / counts.length;
  surface.pen.fillStyle = surface.colours[colour];
  counts.forEach((count, index) => {
    const size = Math.round(Math.max(3, height * Math.sqrt(count / most)));
    if (count > 0)
      surface.pen.fillRect(Math.round(left + index * step), bottom - size, Math.max(1, Math.floor(step)), size);
  });
}
