import { signal } from "@preact/signals";
import { ApiError, get } from "../api/client";
import type { LinePage } from "../api/types";
import type { Direction, LogTarget, Session } from "../model/session";

const PAGE = 120;
const KEPT = 600;

/** A few hundred lines of the log or of a file, which slide along as the user scrolls. */
export class LineWindow {
  /** `jumps` counts the times that the view should scroll to the page's anchor. */
  readonly shown = signal<{ page: LinePage; jumps: number } | null>(null);
  readonly error = signal<ApiError | null>(null);
  private target: LogTarget | null = null;
  private edge: Direction | null = null;
  private busy = false;

  constructor(private readonly session: Session) {}

  jump(target: LogTarget): void {
    this.target = target;
    void this.run();
  }

  extend(direction: Direction): void {
    this.edge = direction;
    void this.run();
  }

  /** One request at a time; while scrubbing, only the last target is fetched. */
  private async run(): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    while (this.target || this.edge) {
      const { target, edge } = this;
      this.target = this.edge = null;
      try {
        if (target) this.shown.value = { page: await this.pageOf(target), jumps: (this.shown.peek()?.jumps ?? 0) + 1 };
        else if (edge) await this.slide(edge);
        this.error.value = null;
      } catch (failure) {
        this.error.value = ApiError.of(failure);
      }
      // The view asks again if it is still near an edge of the new lines.
      this.edge = null;
    }
    this.busy = false;
  }

  private async slide(direction: Direction): Promise<void> {
    const now = this.shown.peek();
    if (!now) return;
    const { source, offset, total, lines } = now.page;
    const limit = Math.min(PAGE, direction > 0 ? total - offset - lines.length : offset);
    const more = await this.fetch({ source, limit, offset: direction > 0 ? offset + lines.length : offset - limit });
    const kept = direction > 0 ? [...lines, ...more.lines].slice(-KEPT) : [...more.lines, ...lines].slice(0, KEPT);
    const start = direction > 0 ? more.offset + more.lines.length - kept.length : more.offset;
    this.shown.value = { ...now, page: { ...now.page, offset: start, lines: kept } };
  }

  /** A capture without log lines shows its first file. */
  private async pageOf(target: LogTarget): Promise<LinePage> {
    const page = await this.fetch({ ...target, limit: PAGE });
    const source = this.session.overview.capture.sources.find(({ lines }) => lines > 0)?.name;
    return page.total === 0 && source ? this.fetch({ source, limit: PAGE }) : page;
  }

  private fetch(params: Parameters<Session["url"]>[1]): Promise<LinePage> {
    return get(this.session.url("/lines", params));
  }
}
