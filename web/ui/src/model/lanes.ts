import type { AppEvent, Deadline, Headline, ProcessLife, ServiceLife, Timeline } from "../api/types";
import { appOf, className } from "./words";

/** One row of the timeline: a process, all the records of one of its services, one kind of its work, or its log. */
export interface Lane {
  kind: "process" | "service" | "work" | "log";
  app: string;
  label: string;
  fullName: string;
  /** What a filter is matched against, in lower case. */
  searchText: string;
  processes: ProcessLife[];
  lives: ServiceLife[];
  deadlines: Deadline[];
  steps: number[];
  work: AppEvent[];
  findings: number[];
  children: Lane[];
}

export interface Lanes {
  /** Processes with findings come first, then the busiest. */
  groups: Lane[];
  ofService: Lane[];
  ofFinding: (Lane | undefined)[];
}

export function newLane(kind: Lane["kind"], app: string, label: string, fullName = label, searchText = fullName): Lane {
  const empty = { processes: [], lives: [], deadlines: [], steps: [], work: [], findings: [], children: [] };
  return { kind, app, label, fullName, searchText: searchText.toLowerCase(), ...empty };
}

const UNKNOWN_PROCESS = "(unknown process)";

const packageOf = (component: string | null) => (component ? appOf(component) : undefined);

export function buildLanes(timeline: Timeline, findings: Headline[]): Lanes {
  const groups = new Map<string, Lane>();
  const group = (name: string) => {
    const lane = groups.get(name) ?? newLane("process", name === UNKNOWN_PROCESS ? "" : appOf(name), name);
    groups.set(name, lane);
    return lane;
  };
  const byName = new Map<string, Lane>();
  const byComponent = new Map<string | null, Lane[]>();
  const knownProcess = new Map(
    timeline.services.filter((life) => life.process && life.component).map((life) => [life.name, life.process]),
  );
  const ofService = timeline.services.map((life) => {
    const process = life.process ?? knownProcess.get(life.name) ?? packageOf(life.component) ?? UNKNOWN_PROCESS;
    const user = life.user ? ` (user ${life.user})` : "";
    const key = `${process} ${life.name}${user}`;
    let lane = byName.get(key);
    if (!lane) {
      lane = newLane(
        "service",
        packageOf(life.component) ?? group(process).app,
        className(life.name) + user,
        life.name + user,
        `${key} ${life.component ?? ""}`,
      );
      byName.set(key, lane);
      byComponent.set(life.component, [...(byComponent.get(life.component) ?? []), lane]);
      group(process).children.push(lane);
    }
    lane.lives.push(life);
    return lane;
  });
  timeline.events.service.forEach((service, step) => void ofService[service]?.steps.push(step));
  for (const deadline of timeline.deadlines) ofService[deadline.service]?.deadlines.push(deadline);

  const ofFinding = findings.map(({ component, process, micros }, number) => {
    const named = (component && byComponent.get(component)) || [];
    const alive = named.find(({ lives }) => lives.some(({ from, to }) => from <= micros && micros <= (to ?? micros)));
    const owner = process ?? packageOf(component);
    const lane = alive ?? named[0] ?? (owner ? group(owner) : undefined);
    lane?.findings.push(number);
    return lane;
  });
  for (const process of timeline.processes) if (process.name) group(process.name).processes.push(process);
  return { groups: ranked([...groups.values()], findings), ofService, ofFinding };
}

function ranked(lanes: Lane[], findings: Headline[]): Lane[] {
  const gravity = { error: 3, warning: 2, info: 1 };
  return lanes
    .map((lane) => {
      lane.children = ranked(lane.children, findings);
      const all = [lane, ...lane.children];
      const worst = all
        .flatMap((each) => each.findings)
        .reduce((most, number) => Math.max(most, gravity[findings[number]?.severity ?? "info"]), 0);
      return { lane, worst, events: all.reduce((sum, each) => sum + each.steps.length, 0) };
    })
    .sort((a, b) => b.worst - a.worst || b.events - a.events || a.lane.label.localeCompare(b.lane.label))
    .map(({ lane }) => lane);
}
