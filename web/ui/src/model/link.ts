import { batch, effect } from "@preact/signals";
import { encode, type Params } from "../api/client";
import type { Session } from "./session";

// The view lives in the URL's fragment, which browsers never send.

export const linkTo = (params: Params): string => `#${encode(params)}`;

export const LIBRARY_LINK = "#library";

/** Opens the view that a link describes; a link that names only the capture opens its first, gravest finding. */
export function restore(session: Session, link: URLSearchParams): void {
  const number = (key: string) => (/^-?\d{1,17}$/.test(link.get(key) ?? "") ? Number(link.get(key)) : null);
  const [at, step, from, to, row] = [number("at"), number("step"), number("from"), number("to"), number("row")];
  const { findings } = session.overview;
  const firstError = findings.findIndex(({ severity }) => severity === "error");
  const finding = number("finding") ?? (at === null ? Math.max(0, firstError) : null);
  const panel = link.get("panel");
  const source = link.get("source");
  batch(() => {
    session.filter.value = link.get("lanes") ?? "";
    if (finding !== null) session.openFinding(finding);
    if (step !== null) session.goToStep(step);
    else if (at !== null) session.seek(at);
    if (from !== null && to !== null) session.viewport.show(from, to);
    if (source !== null) session.showLine({ source, row });
    if (panel === "state" || panel === "capture") session.panel.value = panel;
    session.search(link.get("q") ?? "");
    if (link.get("pane") === "log") session.pane.value = "log";
  });
}

/** Keeps the URL in step with the view, until the returned function is called. */
export function record(session: Session): () => void {
  let written = location.hash;
  const write = (link: string) => {
    // A link has just been followed, and its event is still to come.
    if (location.hash !== written) return;
    history.replaceState(null, "", link);
    written = location.hash;
  };
  return effect(() => {
    const { micros, step } = session.cursor.value;
    const link = linkTo({
      capture: session.overview.id,
      finding: session.finding.value,
      at: micros,
      step,
      ...session.viewport.range.value,
      lanes: session.filter.value,
      q: session.query.value,
      panel: session.panel.value === "findings" ? null : session.panel.value,
      pane: session.query.value && session.pane.value === "log" ? "log" : null,
      ...session.markedLine.value,
    });
    // Browsers limit how often the history may change.
    const timer = setTimeout(() => write(link), 150);
    return () => clearTimeout(timer);
  });
}
