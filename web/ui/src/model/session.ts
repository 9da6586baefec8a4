import { batch, computed, effect, signal } from "@preact/signals";
import { captureUrl, type Params } from "../api/client";
import { Latest } from "../api/latest";
import type { AppEvent, Line, Overview, Quote, State, ThreadPlace, Timeline } from "../api/types";
import { Axis, clamp, countUpTo } from "./axis";
import { Breakpoints } from "./breakpoints";
import { buildLanes } from "./lanes";
import { Rows } from "./rows";
import { Viewport } from "./viewport";

/** `step` tells apart events that share a moment; it is null between events. */
export interface Cursor {
  micros: number;
  step: number | null;
}

export interface LinePlace {
  source: string;
  row: number;
}

/** What the log view shows: a moment of the merged log, or a line. With `inFile`, a log line stays in its file. */
export type LogTarget = (LinePlace & { inFile?: boolean }) | { at: number };

export type Direction = 1 | -1;

export const PANELS = ["findings", "state", "contents"] as const;
export const PANES = ["log", "search", "threads"] as const;

const PAGE_OF_RECORDS = 50;

/** One open capture, and all that the user has done to its view. */
export class Session {
  readonly axis;
  readonly lanes;
  readonly apps: string[];
  readonly rows;
  readonly viewport;
  readonly cursor;
  readonly logTarget;
  readonly hasText;
  readonly hasLog;
  readonly breakpoints: Breakpoints = new Breakpoints(this);
  /** Counts the moves that Back undoes. */
  readonly jumps = signal(0);
  readonly finding = signal<number | null>(null);
  /** The package that the timeline, the log and the state keep to. */
  readonly app = signal<string | null>(null);
  /** The app whose own work gets lanes: the one in focus, or the only one. */
  readonly laneApp = computed(() => this.app.value ?? (this.apps.length === 1 ? this.apps[0] || null : null));
  readonly query = signal("");
  readonly panel = signal<(typeof PANELS)[number]>("findings");
  readonly pane = signal<(typeof PANES)[number]>("log");
  readonly lanesOpen = signal(true);
  readonly thread = signal<ThreadPlace | null>(null);
  readonly markedLine = signal<LinePlace | null>(null);
  readonly notice = signal("");
  readonly stateFilter = signal("");
  readonly stateLimit = signal(PAGE_OF_RECORDS);
  readonly state = new Latest<State>();
  private readonly work = new Latest<{ app: string; events: AppEvent[] }>();
  private stepToFollow: number | null = null;

  constructor(
    readonly overview: Overview,
    readonly timeline: Timeline,
  ) {
    this.axis = new Axis(timeline.clock);
    this.lanes = buildLanes(timeline, overview.findings);
    this.apps = [...new Set(this.lanes.groups.map(({ app }) => app))];
    this.viewport = new Viewport(timeline, overview.findings, this.axis.timed);
    this.hasText = overview.capture.sources.some(({ lines }) => lines > 0);
    this.hasLog = this.hasText && timeline.logFrom !== null;
    const micros = timeline.defaultCursor ?? timeline.logTo ?? 0;
    this.cursor = signal<Cursor>({ micros, step: null });
    this.logTarget = signal<LogTarget>({ at: micros });
    const work = computed(() => {
      const { data } = this.work.loaded.value;
      return data && data.app === this.laneApp.value ? data.events : [];
    });
    this.rows = new Rows(this, work);
  }

  /** Keeps the state in step with the cursor and the focus, until the returned function is called. */
  connect(): () => void {
    const stops = [
      this.viewport.connect(),
      effect(() => void this.work.load(this.laneApp.value && this.url("/app-events", { app: this.laneApp.value }))),
      effect(() => {
        const { micros, step } = this.cursor.value;
        const where = step === null ? { at: micros } : { step };
        const limit = this.panel.value === "state" ? this.stateLimit.value : 0;
        void this.state.load(
          this.url("/state", { ...where, app: this.app.value, filter: this.stateFilter.value, limit }),
        );
      }),
      effect(() => {
        const event = this.state.loaded.value.data?.event;
        if (event?.step !== this.stepToFollow) return;
        this.stepToFollow = null;
        const quote = event.evidence.find(({ row }) => row !== null);
        if (quote && event.basis === "observed") this.showLine(quote);
        else this.showMoment(event.micros);
      }),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }

  url(path: string, params: Params = {}): string {
    return captureUrl(this.overview.id, path, params);
  }

  /** Makes a move that Back undoes. */
  jump(move: () => void): void {
    batch(() => {
      this.jumps.value++;
      move();
    });
  }

  showMoreRecords(): void {
    this.stateLimit.value += 4 * PAGE_OF_RECORDS;
  }

  private place(micros: number, step: number | null): void {
    this.stepToFollow = step;
    this.cursor.value = { micros, step };
    this.notice.value = "";
    this.viewport.reveal(micros);
  }

  seek(time: number): void {
    const micros = Math.round(clamp(time, this.viewport.limits.from, this.viewport.limits.to));
    batch(() => {
      this.place(micros, null);
      this.showMoment(micros);
    });
  }

  goToStep(step: number): void {
    const { micros, service } = this.timeline.events;
    const time = micros[step];
    if (time === undefined) return;
    const lane = this.lanes.ofService[service[step] ?? -1];
    batch(() => {
      // A search hit can be an event of another app.
      if (lane && !this.rows.reachable.value.has(lane) && this.rows.filter.value === "")
        this.app.value = lane.app || null;
      this.place(time, step);
      this.rows.select(lane);
    });
  }

  /** The first event from the cursor that passes the test, among the lanes of the focus and the filter. */
  nextStep(direction: Direction, passes: (step: number) => boolean = () => true): number | null {
    const { micros: times, service } = this.timeline.events;
    const { micros, step } = this.cursor.peek();
    const before = countUpTo(times.length, (i) => times[i], direction > 0 ? micros : micros - 1);
    const first = step === null ? before - (direction > 0 ? 0 : 1) : step + direction;
    for (let next = first; next >= 0 && next < times.length; next += direction) {
      const lane = this.lanes.ofService[service[next] ?? -1];
      if (lane && this.rows.reachable.value.has(lane) && passes(next)) return next;
    }
    return null;
  }

  step(direction: Direction): void {
    const next = this.nextStep(direction);
    if (next === null) this.sayNoMore(direction, "event");
    else this.goToStep(next);
  }

  sayNoMore(direction: Direction, what: string): void {
    const app = this.app.peek();
    this.notice.value = `No ${direction > 0 ? "later" : "earlier"} ${what}${app ? ` in ${app}` : ""}.`;
  }

  showMoment(at: number): void {
    this.markedLine.value = null;
    this.logTarget.value = { at };
  }

  showLine({ source, row }: Pick<Quote, "source" | "row">, inFile = false): void {
    if (row === null) return;
    this.markedLine.value = { source, row };
    this.logTarget.value = { source, row, inFile };
  }

  /** The cursor follows a line that has a time. */
  pickLine({ source, row, micros }: Line): void {
    batch(() => {
      this.markedLine.value = { source, row };
      if (micros !== null) this.place(micros, null);
    });
  }

  /** Filters the log. A capture with no log lists its hits instead. */
  search(query: string): void {
    batch(() => {
      this.query.value = query.trim() ? query : "";
      if (this.pane.value !== "search" || !query.trim())
        this.pane.value = this.hasLog || !query.trim() ? "log" : "search";
      if (this.hasLog) this.showMoment(this.cursor.peek().micros);
    });
  }
}
