import { runToFinding } from "../model/moves";
import type { Session } from "../model/session";
import { Menu } from "../shell/controls";

const KEYS: [string[], string][] = [
  [["←", "→"], "Step back, forward"],
  [["P", "N"], "Run to the previous, next finding"],
  [["B", "R"], "Run back, forward to a breakpoint"],
  [["W", "S"], "Zoom in, out (or Ctrl + wheel)"],
  [["A", "D"], "Pan left, right (or drag)"],
  [["F"], "Fit the whole log"],
  [["G"], "Go to a time"],
  [["T"], "Fold or unfold the timeline"],
  [["/"], "Search"],
];

export function KeyHelp() {
  return (
    <Menu label="Keys">
      <dl class="keys">
        {KEYS.map(([keys, action]) => (
          <div key={action}>
            <dt>
              {keys.map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dt>
            <dd>{action}</dd>
          </div>
        ))}
      </dl>
    </Menu>
  );
}

function edit(selector: string): void {
  const input = document.querySelector<HTMLInputElement>(selector);
  input?.focus();
  input?.select();
}

export function listenForKeys(session: Session): () => void {
  const { viewport, cursor, breakpoints, lanesOpen } = session;
  const actions = new Map<string, () => unknown>([
    ["arrowleft", () => session.step(-1)],
    ["arrowright", () => session.step(1)],
    ["p", () => runToFinding(session, -1)],
    ["n", () => runToFinding(session, 1)],
    ["b", () => breakpoints.run(-1)],
    ["r", () => breakpoints.run(1)],
    ["w", () => viewport.zoom(0.7, cursor.peek().micros)],
    ["s", () => viewport.zoom(1 / 0.7, cursor.peek().micros)],
    ["a", () => viewport.pan(-viewport.width / 8)],
    ["d", () => viewport.pan(viewport.width / 8)],
    ["f", () => viewport.fit()],
    ["g", () => edit(".cursor-time")],
    ["t", () => (lanesOpen.value = !lanesOpen.value)],
    ["/", () => edit(".search-box input")],
  ]);
  const onKey = (event: KeyboardEvent) => {
    const typing =
      event.target instanceof Element &&
      event.target.matches("input:not([type=checkbox], [type=file]), select, textarea");
    const action = actions.get(event.key?.toLowerCase());
    if (!action || typing || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  };
  addEventListener("keydown", onKey);
  return () => removeEventListener("keydown", onKey);
}
