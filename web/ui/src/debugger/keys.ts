import type { Breakpoints } from "../model/breakpoints";
import type { Session } from "../model/session";

export const KEYS: [string[], string][] = [
  [["←", "→"], "Step back, forward"],
  [["P", "N"], "Run to the previous, next finding"],
  [["B", "R"], "Run back, forward to a breakpoint"],
  [["W", "S"], "Zoom in, out (or Ctrl + wheel)"],
  [["A", "D"], "Pan left, right (or drag)"],
  [["F"], "Fit the whole log"],
  [["/"], "Search"],
];

export function listenForKeys(session: Session, breakpoints: Breakpoints): () => void {
  const { viewport, cursor } = session;
  const actions = new Map<string, () => unknown>([
    ["arrowleft", () => session.step(-1)],
    ["arrowright", () => session.step(1)],
    ["p", () => session.runToFinding(-1)],
    ["n", () => session.runToFinding(1)],
    ["b", () => breakpoints.run(-1)],
    ["r", () => breakpoints.run(1)],
    ["w", () => viewport.zoom(0.7, cursor.peek().micros)],
    ["s", () => viewport.zoom(1 / 0.7, cursor.peek().micros)],
    ["a", () => viewport.pan(-viewport.width / 8)],
    ["d", () => viewport.pan(viewport.width / 8)],
    ["f", () => viewport.fit()],
    ["/", () => document.querySelector<HTMLInputElement>(".search-box input")?.select()],
  ]);
  const onKey = (event: KeyboardEvent) => {
    const typing = event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement;
    const action = actions.get(event.key?.toLowerCase());
    if (!action || typing || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  };
  addEventListener("keydown", onKey);
  return () => removeEventListener("keydown", onKey);
}
