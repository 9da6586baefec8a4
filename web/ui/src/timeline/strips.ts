import type { Lane } from "../model/lanes";
import type { Session } from "../model/session";
import type { Surface } from "./canvas";
import { labelBars, type Painted, paintLane } from "./paintLane";
import { Scale } from "./scale";
import { ROW } from "./shapes";

const KEPT = 100;

interface Strip {
  picture: HTMLCanvasElement;
  scale: Scale;
  bars: Painted[];
}

/**
 * Paints lanes through pictures three views wide, so that a pan or a step only copies them. Labels are painted each
 * time, since they keep to the part of a bar that is in view.
 */
export class Strips {
  private readonly strips = new Map<Lane, Strip>();
  private surface: Surface | null = null;
  private microsPerPixel = 0;
  private zooming = false;

  constructor(private readonly session: Session) {}

  beginFrame(surface: Surface, { microsPerPixel }: Scale): void {
    this.zooming = surface !== this.surface || microsPerPixel !== this.microsPerPixel;
    if (this.zooming || this.strips.size > KEPT) this.strips.clear();
    this.surface = surface;
    this.microsPerPixel = microsPerPixel;
  }

  paint(surface: Surface, view: Scale, lane: Lane, top: number): void {
    // During a zoom no picture would be used twice.
    const strip = this.zooming ? null : this.stripOf(surface, view, lane);
    if (!strip) {
      labelBars(surface, paintLane(surface, this.session, view, lane, top), top);
      return;
    }
    const shift = Math.round(view.x(strip.scale.range.from));
    const { picture } = strip;
    surface.pen.drawImage(picture, shift, top, picture.width / devicePixelRatio, picture.height / devicePixelRatio);
    const bars = strip.bars
      .filter(({ left, right }) => right + shift > view.left && left + shift < view.right)
      .map(({ left, right, label }) => ({
        left: Math.max(left + shift, view.left - 4),
        right: Math.min(right + shift, view.right + 4),
        label,
      }));
    labelBars(surface, bars, top);
  }

  private stripOf(surface: Surface, view: Scale, lane: Lane): Strip | null {
    const { from, to } = view.range;
    const known = this.strips.get(lane);
    if (known && known.scale.range.from <= from && to <= known.scale.range.to) return known;
    const width = 3 * (view.right - view.left);
    const scale = new Scale({ from: 2 * from - to, to: 2 * to - from }, width, 0);
    const picture = document.createElement("canvas");
    picture.width = Math.round(width * devicePixelRatio);
    picture.height = Math.round(ROW * devicePixelRatio);
    const pen = picture.getContext("2d");
    if (!pen) return null;
    pen.scale(devicePixelRatio, devicePixelRatio);
    const strip = { picture, scale, bars: paintLane({ ...surface, pen, width }, this.session, scale, lane, 0) };
    this.strips.set(lane, strip);
    return strip;
  }
}
