import type { Signal } from "@preact/signals";
import { clamp } from "../model/axis";
import { drag } from "./drag";

/** Resizes the pane before it, as a percentage of their parent. */
export function Splitter({ label, share, vertical }: { label: string; share: Signal<number>; vertical?: boolean }) {
  const resize = (percent: number) => {
    share.value = clamp(percent, 15, 80);
  };
  const press = (event: PointerEvent) => {
    const box = (event.currentTarget as HTMLElement).parentElement?.getBoundingClientRect();
    if (!box) return;
    event.preventDefault();
    drag(event, ({ clientX, clientY }) =>
      resize(100 * (vertical ? (clientX - box.x) / box.width : (clientY - box.y) / box.height)),
    );
  };
  const key = (event: KeyboardEvent) => {
    if (!event.key.startsWith("Arrow")) return;
    event.stopPropagation();
    resize(share.value + (/Left|Up/.test(event.key) ? -3 : 3));
  };
  return (
    <hr
      class="splitter"
      tabIndex={0}
      aria-label={label}
      aria-orientation={vertical ? "vertical" : "horizontal"}
      aria-valuenow={Math.round(share.value)}
      onPointerDown={press}
      onKeyDown={key}
    />
  );
}
