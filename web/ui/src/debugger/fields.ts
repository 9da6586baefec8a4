import type { Connection, ServiceState } from "../api/types";

const UNKNOWN = "unknown";

const known = (value: unknown) => (value === null ? UNKNOWN : String(value));
const ids = (list: number[] | null) => (list === null ? UNKNOWN : `[${list.join(", ")}]`);

export const timerName = (type: string): string => (type === "execution" ? "execution" : "startForeground");

export const connectionKey = ({ record, client }: Connection): string => `${record} ${client}`;

export interface Field {
  name: string;
  value: string;
  inferred: boolean;
  /** What it was before the last step, where that differs. */
  earlier?: string;
}

function read(state: ServiceState): Field[] {
  const field = (name: string, value: string, key = name) => ({ name, value, inferred: state.inferred.includes(key) });
  return [
    field("processName", known(state.process)),
    field("pid", state.pid === null ? "none known" : String(state.pid)),
    field("startRequested", known(state.started), "started"),
    field("isForeground", known(state.foreground), "foreground"),
    field("executing", state.executing ?? "none known"),
    field("pendingStarts", ids(state.pendingStarts)),
    field("deliveredStarts", ids(state.deliveredStarts)),
    field("nextRestartTime", state.restartAt ?? "none known", "restartAt"),
    field("timers", state.deadlines.map(({ type }) => timerName(type)).join(", ") || "none known"),
    field("connections", String(state.connections.length || "none known")),
  ];
}

/** A ServiceRecord's fields under Android's names, as text. */
export function fieldsOf(state: ServiceState, before: ServiceState | null): Field[] {
  const old = before && read(before);
  return read(state).map((field, index) => {
    const earlier = old?.[index]?.value;
    return earlier === field.value ? field : { ...field, earlier };
  });
}

export const isBlank = ({ value, earlier }: Field): boolean =>
  earlier === undefined && (value === UNKNOWN || value === "none known");
