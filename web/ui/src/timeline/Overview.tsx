import { useCallback, useMemo } from "preact/hooks";
import type { Session } from "../model/session";
import { drag } from "../shell/drag";
import { type Surface, useCanvas } from "./canvas";
import { BUCKETS, queried, useHitCounts } from "./hits";
import { paintOverview } from "./paint";
import { Scale } from "./scale";

/** A click centres the view; a drag moves it, or selects a new one when it starts outside. */
export function Overview({ session }: { session: Session }) {
  const { viewport } = session;
  const hits = useHitCounts(
    session,
    () => viewport.home,
    () => queried(session),
  );
  const density = useMemo(() => {
    const { from, to } = session.viewport.home;
    const counts = new Array<number>(BUCKETS).fill(0);
    for (const micros of session.timeline.events.micros) {
      const bucket = Math.floor((BUCKETS * (micros - from)) / (to - from + 1));
      if (bucket >= 0 && bucket < BUCKETS) counts[bucket] = (counts[bucket] ?? 0) + 1;
    }
    return counts;
  }, [session]);
  const canvas = useCanvas(
    useCallback((surface: Surface) => paintOverview(surface, session, density, hits.value), [session, density, hits]),
  );
  const press = (event: PointerEvent) => {
    const scale = new Scale(viewport.home, canvas.current?.clientWidth ?? 1);
    if (event.offsetX < scale.left) return;
    const pressed = scale.micros(event.offsetX);
    const { from, to } = viewport.range.peek();
    const moves = from <= pressed && pressed <= to && to - from < (viewport.home.to - viewport.home.from) * 0.9;
    const move = ({ offsetX }: PointerEvent) => {
      const now = scale.micros(offsetX);
      if (moves) viewport.show(from + now - pressed, to + now - pressed);
      else viewport.show(Math.min(pressed, now), Math.max(pressed, now));
    };
    drag(event, move, () => viewport.pan(pressed - (from + to) / 2));
  };
  return (
    <canvas ref={canvas} class="overview" role="img" aria-label="Overview of the whole log" onPointerDown={press} />
  );
}
