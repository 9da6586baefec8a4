import { signal } from "@preact/signals";
import type { Line } from "../api/types";
import { IconButton } from "../shell/controls";

// How the log's rows are wrapped and copied.

const wraps = signal(localStorage.getItem("wrap") === "true");

export const linesClass = (): string => (wraps.value ? "lines wrapped" : "lines");

export function WrapToggle() {
  const toggle = () => {
    wraps.value = !wraps.value;
    localStorage.setItem("wrap", String(wraps.value));
  };
  return <IconButton icon="wrap" label="Wrap long lines" pressed={wraps.value} onClick={toggle} />;
}

/**
 * A selection over several rows is copied as the file has those lines.
 *
 * @param lines one for each child of the list
 */
export function copyLines(event: ClipboardEvent, lines: Line[]): void {
  const rows = (event.currentTarget as HTMLElement).children;
  const selected = lines.filter((_, index) => rows[index] && getSelection()?.containsNode(rows[index], true));
  if (selected.length < 2) return;
  event.clipboardData?.setData("text/plain", selected.map(({ text }) => `${text}\n`).join(""));
  event.preventDefault();
}
