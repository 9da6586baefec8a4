import { clamp, type Range } from "../model/axis";

/** Maps time to pixels, to the right of the lane names. */
export class Scale {
  readonly microsPerPixel: number;

  constructor(
    readonly range: Range,
    readonly right: number,
    readonly left = Math.round(clamp(right * 0.25, 120, 300)),
  ) {
    this.microsPerPixel = (range.to - range.from) / Math.max(1, right - this.left);
  }

  x(micros: number): number {
    return this.left + (micros - this.range.from) / this.microsPerPixel;
  }

  /** For drawing: a canvas loses precision, and dashes take long, far outside itself. */
  clampedX(micros: number): number {
    return clamp(this.x(micros), this.left - 4, this.right + 4);
  }

  micros(x: number): number {
    return this.range.from + (x - this.left) * this.microsPerPixel;
  }
}
