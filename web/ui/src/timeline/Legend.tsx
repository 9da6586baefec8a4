import { type Surface, useCanvas } from "./canvas";
import { type BarKind, bar, columns, flag, mark } from "./shapes";

type Paint = (surface: Surface) => void;

const ofBar =
  (kind: BarKind, inferred = false): Paint =>
  (surface) => {
    if (kind === "binding" || kind === "deadline") bar(surface, "running", 2, 38, 0, false);
    bar(surface, kind, 2, 38, 0, inferred);
  };
const ofMark =
  (type: string, inferred = false): Paint =>
  (surface) =>
    mark(surface, type, 20, 0, inferred);

const ENTRIES: [string, Paint][] = [
  ["The record exists", ofBar("life")],
  ["Created", ofMark("created")],
  ["Running in a process", ofBar("running")],
  ["Destroyed", ofMark("destroyed")],
  ["Started", ofBar("started")],
  ["Process died", ofMark("process-died")],
  ["Foreground", ofBar("foreground")],
  ["Restart scheduled", ofMark("restart-scheduled")],
  ["Bound", ofBar("binding")],
  ["Timeout", ofMark("timeout")],
  ["In a callback", ofBar("callback")],
  ["Refused", ofMark("refused")],
  ["Deadline", ofBar("deadline")],
  ["Listed by a dump", ofMark("dumped")],
  ["Deadline that expired", ofBar("expired")],
  ["Any other event", ofMark("")],
  ["Inferred: hatched or dashed", ofBar("running", true)],
  ["Inferred: hollow", ofMark("", true)],
  ["A job, activity or broadcast", ofBar("work")],
  ["Main thread: running", ofBar("foreground")],
  ["Main thread: waits for a CPU", ofBar("started")],
  ["Main thread: waits for storage", ofBar("callback")],
  ["Main thread: waits for a lock", ofBar("expired")],
  ["Main thread: in a binder call", ofBar("waiting")],
  ["Search hits", (surface) => columns(surface, "hit", [1, 4, 0, 9, 2, 1], 6, 34, 20, 14)],
  ["Finding", (surface) => flag(surface, "error", 16, 4, 18)],
];

function Sample({ paint }: { paint: Paint }) {
  return <canvas ref={useCanvas(paint)} />;
}

export function Legend() {
  return (
    <ul class="legend">
      {ENTRIES.map(([name, paint]) => (
        <li key={name}>
          <Sample paint={paint} /> {name}
        </li>
      ))}
    </ul>
  );
}
