import { batch, computed, effect, signal } from "@preact/signals";
import { captureUrl, type Params } from "../api/client";
import { Latest } from "../api/latest";
import type { Line, Overview, Quote, State, Timeline } from "../api/types";
import { Axis, clamp, countUpTo } from "./axis";
import { buildLanes, type Lane, rowsOf } from "./lanes";
import { Viewport } from "./viewport";

/** `step` tells apart events that share a moment; it is null between events. */
export interface Cursor {
  micros: number;
  step: number | null;
}

/** What the log view should show: a line, a moment of the merged log, or the top of a file. */
export type LogTarget = { source: string; row?: number; merged?: boolean } | { at: number };

export type Direction = 1 | -1;

const PAGE_OF_SERVICES = 50;

/** One open capture, and all that the user has done to its view. */
export class Session {
  readonly axis;
  readonly lanes;
  readonly viewport;
  readonly cursor;
  readonly logTarget;
  readonly finding = signal<number | null>(null);
  readonly filter = signal("");
  readonly query = signal("");
  readonly panel = signal<"findings" | "state" | "capture">("findings");
  readonly pane = signal<"log" | "search">("log");
  readonly markedLine = signal<{ source: string; row: number } | null>(null);
  readonly focusedLane = signal<{ lane: Lane } | null>(null);
  readonly notice = signal("");
  readonly stateFilter = signal("");
  readonly stateLimit = signal(PAGE_OF_SERVICES);
  readonly state = new Latest<State>();
  readonly rows = computed(() => rowsOf(this.lanes.groups, this.filter.value));
  private readonly shownLanes = computed(() => new Set(this.rows.value));
  private stepToFollow: number | null = null;

  constructor(
    readonly overview: Overview,
    readonly timeline: Timeline,
  ) {
    this.axis = new Axis(timeline.clock);
    this.lanes = buildLanes(timeline, overview.findings);
    this.viewport = new Viewport(timeline, overview.findings, this.axis.timed);
    const micros = timeline.defaultCursor ?? timeline.logTo ?? 0;
    this.cursor = signal<Cursor>({ micros, step: null });
    this.logTarget = signal<LogTarget>({ at: micros });
  }

  /** Keeps the state in step with the cursor, until the returned function is called. */
  connect(): () => void {
    const loading = effect(() => {
      const { micros, step } = this.cursor.value;
      const where = step === null ? { at: micros } : { step };
      void this.state.load(
        this.url("/state", { ...where, filter: this.stateFilter.value, limit: this.stateLimit.value }),
      );
    });
    const following = effect(() => {
      const event = this.state.loaded.value.data?.event;
      if (event?.step !== this.stepToFollow) return;
      this.stepToFollow = null;
      const quote = event.evidence.find(({ row }) => row !== null);
      if (quote && event.basis === "observed") this.showLine(quote);
      else this.showMoment(event.micros);
    });
    return () => {
      loading();
      following();
    };
  }

  url(path: string, params: Params = {}): string {
    return captureUrl(this.overview.id, path, params);
  }

  showMoreServices(): void {
    this.stateLimit.value += 4 * PAGE_OF_SERVICES;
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
    batch(() => {
      this.place(time, step);
      this.focus(this.lanes.ofService[service[step] ?? -1]);
    });
  }

  /** The first event from the cursor, in a lane that the filter shows, that passes the test. */
  nextStep(direction: Direction, passes: (step: number) => boolean = () => true): number | null {
    const { micros: times, service } = this.timeline.events;
    const { micros, step } = this.cursor.peek();
    const before = countUpTo(times.length, (i) => times[i], direction > 0 ? micros : micros - 1);
    const first = step === null ? before - (direction > 0 ? 0 : 1) : step + direction;
    for (let next = first; next >= 0 && next < times.length; next += direction) {
      const lane = this.lanes.ofService[service[next] ?? -1];
      if (lane && this.shownLanes.value.has(lane) && passes(next)) return next;
    }
    return null;
  }

  step(direction: Direction): void {
    const next = this.nextStep(direction);
    if (next === null) {
      this.notice.value = `No ${direction > 0 ? "later" : "earlier"} event.`;
      return;
    }
    this.goToStep(next);
    this.panel.value = "state";
  }

  /** Frames the finding with the deadline that led to it. */
  openFinding(number: number): void {
    const finding = this.overview.findings[number];
    if (!finding) return;
    const { micros } = finding;
    const lane = this.lanes.ofFinding[number];
    const armed = lane?.deadlines.findLast(
      ({ from, to }) => from !== null && from < micros && (to ?? micros) > micros - 15e6,
    );
    const lead = Math.max(micros - (armed?.from ?? micros - 20e6), 5e6);
    batch(() => {
      this.finding.value = number;
      this.panel.value = "findings";
      this.viewport.show(micros - lead * 1.5, micros + lead * 0.6);
      this.seek(micros);
      this.focus(lane);
    });
  }

  runToFinding(direction: Direction): void {
    const { micros } = this.cursor.peek();
    const current = this.finding.peek() ?? 0;
    const ahead = this.overview.findings
      .map((finding, number) => ({
        number,
        distance: direction * (finding.micros - micros),
        order: direction * number,
      }))
      .filter(({ distance, order }) => distance > 0 || (distance === 0 && order > direction * current))
      .sort((a, b) => a.distance - b.distance || a.order - b.order)[0];
    if (ahead) this.openFinding(ahead.number);
    else this.notice.value = `No ${direction > 0 ? "later" : "earlier"} finding.`;
  }

  focus(lane: Lane | undefined): void {
    if (lane) this.focusedLane.value = { lane };
  }

  private showMoment(at: number): void {
    this.markedLine.value = null;
    this.logTarget.value = { at };
  }

  showLine({ source, row }: Pick<Quote, "source" | "row">): void {
    if (row === null) return;
    this.markedLine.value = { source, row };
    this.logTarget.value = { source, row, merged: true };
  }

  /** The cursor follows a line that has a time. */
  pickLine({ source, row, micros }: Line): void {
    batch(() => {
      this.markedLine.value = { source, row };
      if (micros !== null) this.place(micros, null);
    });
  }

  search(query: string): void {
    batch(() => {
      this.query.value = query;
      this.pane.value = query.trim() ? "search" : "log";
    });
  }
}
