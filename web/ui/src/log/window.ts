import { signal } from "@preact/signals";
import { ApiError, get, type Params } from "../api/client";
import { rest } from "../api/latest";
import type { LinePage } from "../api/types";
import type { Direction, LogTarget, Session } from "../model/session";

const PAGE = 100;
const KEPT = 600;

/** A target, with the query and the app that filter the log around it. */
export type LogRequest = LogTarget & { q: string; app: string | null };

/** A few hundred lines of the log or of a file, which slide along as the user scrolls. */
export class LineWindow {
  /** A new `request` means that the view should scroll to the page's anchor. */
  readonly shown = signal<{ page: LinePage; request: LogRequest } | null>(null);
  readonly error = signal<ApiError | null>(null);
  private request: LogRequest | null = null;
  private edge: Direction | null = null;
  private busy = false;

  constructor(private readonly session: Session) {}

  jump(request: LogRequest): void {
    this.request = request;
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
    while (this.request || this.edge) {
      const { request, edge } = this;
      this.request = this.edge = null;
      try {
        if (request) this.shown.value = { page: await this.fetch(request, { limit: PAGE }), request };
        else if (edge) await this.slide(edge);
        if (request) this.error.value = null;
      } catch (failure) {
        this.error.value = ApiError.of(failure);
      }
      // The view asks again if it is still near an edge of the new lines.
      this.edge = null;
      if (request) await rest();
    }
    this.busy = false;
  }

  private async slide(direction: Direction): Promise<void> {
    const now = this.shown.peek();
    if (!now) return;
    const { offset, total, lines } = now.page;
    const limit = Math.min(PAGE, direction > 0 ? total - offset - lines.length : offset);
    const more = await this.fetch(now.request, {
      limit,
      start: direction > 0 ? offset + lines.length : offset - limit,
    });
    const kept = direction > 0 ? [...lines, ...more.lines].slice(-KEPT) : [...more.lines, ...lines].slice(0, KEPT);
    const start = direction > 0 ? more.offset + more.lines.length - kept.length : more.offset;
    this.shown.value = { ...now, page: { ...now.page, offset: start, lines: kept } };
  }

  /** A moment shows the first of its lines, such as the top of a crash. A capture without a log shows its first file. */
  private fetch(request: LogRequest, range: Params): Promise<LinePage> {
    const { q, app } = request;
    const { hasLog, overview } = this.session;
    const where =
      "source" in request
        ? { source: request.source, row: request.row, merged: !request.inFile }
        : hasLog
          ? { at: request.at - 1 }
          : { source: overview.capture.sources.find(({ lines }) => lines > 0)?.name };
    return get(this.session.url("/lines", { ...where, q, app, ...range }));
  }
}
