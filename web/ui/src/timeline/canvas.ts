import { effect, signal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { dark } from "../shell/theme";

const COLOURS = [
  "surface",
  "raised",
  "border",
  "text",
  "muted",
  "accent",
  "selected",
  "error",
  "warning",
  "info",
  "running",
  "process",
  "expired",
  "started",
  "foreground",
  "binding",
  "callback",
  "hit",
] as const;

export type Colour = (typeof COLOURS)[number];

export interface Surface {
  pen: CanvasRenderingContext2D;
  width: number;
  height: number;
  colours: Record<Colour, string>;
}

export const font = (weight = 400, size = 12): string => `${weight} ${size}px system-ui, sans-serif`;

/** Paints a canvas at the screen's resolution: again when it resizes, and when a signal that `paint` read changes. */
export function useCanvas(paint: (surface: Surface) => void) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const element = canvas.current;
    const pen = element?.getContext("2d");
    if (!element || !pen) return;
    const size = signal({ width: 0, height: 0 });
    const observer = new ResizeObserver(() => {
      size.value = { width: element.clientWidth, height: element.clientHeight };
    });
    observer.observe(element);
    const stop = effect(() => {
      const { width, height } = size.value;
      void dark.value;
      const style = getComputedStyle(element);
      const colours = Object.fromEntries(COLOURS.map((name) => [name, style.getPropertyValue(`--${name}`)]));
      element.width = Math.round(width * devicePixelRatio);
      element.height = Math.round(height * devicePixelRatio);
      pen.scale(devicePixelRatio, devicePixelRatio);
      pen.textBaseline = "middle";
      if (width > 0) paint({ pen, width, height, colours: colours as Surface["colours"] });
    });
    return () => {
      stop();
      observer.disconnect();
    };
  }, [paint]);
  return canvas;
}

export function fill(
  { pen, colours }: Surface,
  colour: Colour,
  x: number,
  y: number,
  width: number,
  height: number,
): void {
  pen.fillStyle = colours[colour];
  pen.fillRect(x, y, width, height);
}

/** Writes text, cut short with an ellipsis where it would pass `room`. */
export function write(
  { pen, colours }: Surface,
  colour: Colour,
  text: string,
  x: number,
  y: number,
  room = Infinity,
): void {
  const width = pen.measureText(text).width;
  pen.fillStyle = colours[colour];
  const keep = Math.floor((text.length * room) / width) - 2;
  if (width <= room) pen.fillText(text, x, y);
  // Process names differ at their ends.
  else if (keep > 3)
    pen.fillText(/^\w+\.\w+\S*$/.test(text) ? `…${text.slice(-keep)}` : `${text.slice(0, keep)}…`, x, y, room);
}
