import { computed, effect, signal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { dark } from "../shell/theme";

const COLOURS = [
  "surface",
  "raised",
  "hover",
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
  /** Small pictures by name, painted once for this theme and resolution. */
  sprites: Map<string, HTMLCanvasElement>;
}

export const font = (weight = 400, size = 12): string => `${weight} ${size}px system-ui, sans-serif`;

function prepare(pen: CanvasRenderingContext2D, width: number, height: number): Surface {
  const style = getComputedStyle(pen.canvas);
  const colours = Object.fromEntries(COLOURS.map((name) => [name, style.getPropertyValue(`--${name}`)]));
  pen.canvas.width = Math.round(width * devicePixelRatio);
  pen.canvas.height = Math.round(height * devicePixelRatio);
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.textBaseline = "middle";
  return { pen, width, height, colours: colours as Surface["colours"], sprites: new Map() };
}

/**
 * Paints a canvas at the screen's resolution: again when it resizes, and when a signal that `paint` read changes, but
 * at most once in a frame.
 */
export function useCanvas(paint: (surface: Surface) => void) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const element = canvas.current;
    const pen = element?.getContext("2d", { alpha: false });
    if (!element || !pen) return;
    const size = signal({ width: 0, height: 0 });
    const observer = new ResizeObserver(() => {
      size.value = { width: element.clientWidth, height: element.clientHeight };
    });
    observer.observe(element);
    const surface = computed(() => {
      void dark.value;
      return prepare(pen, size.value.width, size.value.height);
    });
    const inFrame = signal(0);
    let [painted, request] = [0, 0];
    const stop = effect(() => {
      if (inFrame.value === painted) {
        request = requestAnimationFrame(() => inFrame.value++);
        return;
      }
      painted = inFrame.value;
      const { width, height } = surface.value;
      fill(surface.value, "surface", 0, 0, width, height);
      pen.save();
      if (width > 0) paint(surface.value);
      pen.restore();
    });
    return () => {
      stop();
      cancelAnimationFrame(request);
      observer.disconnect();
    };
  }, [paint]);
  return canvas;
}

/** A picture that is painted on first use. Copying one takes a fraction of the time of stroking its path. */
export function sprite(
  surface: Surface,
  name: string,
  width: number,
  height: number,
  paint: (pen: CanvasRenderingContext2D) => void,
): HTMLCanvasElement {
  let picture = surface.sprites.get(name);
  if (!picture) {
    picture = document.createElement("canvas");
    picture.width = Math.round(width * devicePixelRatio);
    picture.height = Math.round(height * devicePixelRatio);
    const pen = picture.getContext("2d");
    pen?.scale(devicePixelRatio, devicePixelRatio);
    if (pen) paint(pen);
    surface.sprites.set(name, picture);
  }
  return picture;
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
