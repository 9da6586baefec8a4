import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { AppEvent } from "../api/types";
import { countUpTo, type Range } from "./axis";
import { type Lane, newLane } from "./lanes";
import type { Session } from "./session";

/** The kinds of an app's work, in the order of their lanes. */
const WORK: Record<string, string> = {
  "main-thread": "Main thread",
  crash: "Crashes",
  top: "In front",
  foreground: "Foreground service",
  activity: "Activities",
  broadcast: "Broadcasts",
  job: "Jobs",
  gc: "Collections (GC)",
  "skipped-frames": "Skipped frames",
  "message-queue": "Message queue",
};

/** These say that a record was there, and not that it did anything. */
const SIGHTINGS = ["dumped", "seen"];

interface Group {
  process: Lane;
  children: Lane[];
}

/** Which lanes the timeline shows: those of the app in focus that pass the filter, without the idle ones. */
export class Rows {
  readonly filter = signal("");
  readonly showIdle = signal(false);
  /** A new object each time, so that selecting a lane again brings it back into view. */
  readonly selected = signal<{ lane: Lane } | null>(null);

  private readonly ofApp = computed(() => this.groupsOf(this.session.laneApp.value));
  /** Idle lanes included, so that it does not change with a pan. */
  readonly most = computed(() => this.ofApp.value.reduce((sum, { children }) => sum + 1 + children.length, 0));
  private readonly groups = computed(() => filtered(this.ofApp.value, this.filter.value));
  /** The lanes that stepping keeps to. */
  readonly reachable = computed(() => new Set(this.groups.value.flatMap(({ children }) => children)));
  private readonly busy = computed(() => {
    const range = this.session.viewport.settled.value;
    const lanes = this.groups.value.flatMap(({ process, children }) => [process, ...children]);
    return new Set(lanes.filter((lane) => this.isBusy(lane, range)));
  });
  private readonly selectedIdle = computed(() => {
    const lane = this.selected.value?.lane;
    return lane && !this.busy.value.has(lane) ? lane : null;
  });
  /** With nothing busy, as in a dump alone, folding would leave nothing to see. */
  private readonly folds = computed(() => this.filter.value === "" && this.busy.value.size > 0);
  readonly idle = computed(() =>
    this.folds.value ? [...this.reachable.value].filter((lane) => !this.busy.value.has(lane)).length : 0,
  );
  readonly shown = computed(() => {
    const all = this.showIdle.value || !this.folds.value;
    const [busy, selected, focused] = [this.busy.value, this.selectedIdle.value, this.session.laneApp.value !== null];
    const stays = (lane: Lane) => all || busy.has(lane) || lane === selected;
    return this.groups.value.flatMap(({ process, children }) => {
      const kept = children.filter(stays);
      return kept.length > 0 || focused || stays(process) ? [process, ...kept] : [];
    });
  });

  constructor(
    private readonly session: Session,
    private readonly work: ReadonlySignal<AppEvent[]>,
  ) {}

  isIdle(lane: Lane): boolean {
    return lane.kind !== "process" && this.folds.value && !this.busy.value.has(lane);
  }

  select(lane: Lane | undefined): void {
    if (lane) this.selected.value = { lane };
  }

  private groupsOf(app: string | null): Group[] {
    const all = this.session.lanes.groups;
    if (app === null) {
      return all
        .filter(({ children, findings }) => children.length > 0 || findings.length > 0)
        .map((process) => ({ process, children: process.children }));
    }
    const groups = all
      .map((process) => ({
        process,
        children: process.children.filter((lane) => [lane.app, process.app].includes(app)),
      }))
      .filter(({ process, children }) => process.app === app || children.length > 0);
    for (const name of new Set([...this.work.value.map(({ process }) => process), ...(groups.length ? [] : [app])])) {
      const known = groups.find(({ process }) => process.label === name);
      const group = known ?? { process: newLane("process", app, name), children: [] };
      if (!known) groups.push(group);
      group.children.unshift(
        ...workLanes(
          app,
          this.work.value.filter(({ process }) => process === name),
        ),
      );
    }
    if (this.session.hasLog) groups[0]?.children.unshift(newLane("log", app, "Log lines"));
    return groups;
  }

  private isBusy(lane: Lane, { from, to }: Range): boolean {
    const { timeline, overview } = this.session;
    const { micros, type } = timeline.events;
    const within = (time: number | null | undefined) => time != null && from <= time && time <= to;
    const overlaps = (start: number, end: number | null) => start <= to && (end ?? to) >= from;
    const upTo = (time: number) => countUpTo(lane.steps.length, (i) => micros[lane.steps[i] ?? -1], time);
    return (
      lane.kind === "log" ||
      lane.steps.slice(upTo(from - 1), upTo(to)).some((step) => !SIGHTINGS.includes(type[step] ?? "")) ||
      lane.findings.some((number) => within(overview.findings[number]?.micros)) ||
      lane.work.some((event) => overlaps(event.from, event.to ?? event.from)) ||
      lane.deadlines.some(({ from: armed, to: ended }) => armed !== null && overlaps(armed, ended ?? armed)) ||
      lane.lives.some(({ spans }) => spans.some((span) => span.kind === "foreground" && overlaps(span.from, span.to)))
    );
  }
}

function workLanes(app: string, events: AppEvent[]): Lane[] {
  return [...new Set([...Object.keys(WORK), ...events.map(({ type }) => type)])]
    .map((kind) => ({
      ...newLane("work", app, WORK[kind] ?? kind),
      work: events.filter((event) => event.type === kind),
    }))
    .filter(({ work }) => work.length > 0);
}

/** The lanes whose names contain any word of the filter. */
function filtered(groups: Group[], filter: string): Group[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return groups;
  const passes = (lane: Lane) => words.some((word) => lane.searchText.includes(word));
  return groups
    .map(({ process, children }) => ({ process, children: passes(process) ? children : children.filter(passes) }))
    .filter(({ process, children }) => children.length > 0 || passes(process));
}
