import type { Connection, ServiceState } from "../api/types";

const known = (value: unknown) => (value === null ? "unknown" : String(value));
const ids = (list: number[] | null) => (list === null ? "unknown" : `[${list.join(", ")}]`);

export const timerName = (type: string): string => (type === "execution" ? "execution" : "startForeground");

export const connectionKey = ({ record, client }: Connection): string => `${record} ${client}`;

/** A ServiceRecord's fields under Android's names, as text. */
export function fieldsOf(state: ServiceState): [string, string][] {
  return [
    ["processName", known(state.process)],
    ["pid", state.pid === null ? "none known" : String(state.pid)],
    ["startRequested", known(state.started)],
    ["isForeground", known(state.foreground)],
    ["executing", state.executing ?? "no"],
    ["pendingStarts", ids(state.pendingStarts)],
    ["deliveredStarts", ids(state.deliveredStarts)],
    ["nextRestartTime", state.restartAt ?? "none"],
    ["timers", state.deadlines.map(({ type }) => timerName(type)).join(", ") || "none"],
    ["connections", String(state.connections.length)],
  ];
}

/** The earlier value of each field that differs. */
export function changes(before: ServiceState, after: ServiceState): Map<string, string> {
  const now = new Map(fieldsOf(after));
  return new Map(fieldsOf(before).filter(([name, value]) => now.get(name) !== value));
}
