import { effect, type Signal, useSignal } from "@preact/signals";
import { useCallback, useEffect, useMemo, useRef } from "preact/hooks";
import { filterLog, focusOn, followQuote, openFinding } from "../model/moves";
import type { Session } from "../model/session";
import { count, plain, quoted } from "../model/words";
import { Empty } from "../shell/controls";
import { drag } from "../shell/drag";
import { type Surface, useCanvas } from "./canvas";
import { queried, useHitCounts } from "./hits";
import { Overview } from "./Overview";
import { paintTimeline, RULER } from "./paint";
import { findingAt, type Pointed, pointedIn } from "./pointing";
import { Scale } from "./scale";
import { ROW } from "./shapes";
import { Strips } from "./strips";

const NAMED_LANES = 30;

const BARS_AND_OVERVIEW = 94;

/** The height at which that many lanes and a spare one fit, with the bars above and below them. */
export const heightFor = (lanes: number): number => BARS_AND_OVERVIEW + RULER + (Math.max(3, lanes) + 1) * ROW;

type Tip = { x: number; y: number; lines: string[] } | null;

/** One canvas of the visible rows, over an empty box that gives them a native scrollbar. */
export function TimelineView({ session }: { session: Session }) {
  const { viewport, rows, laneApp: app } = session;
  const scroller = useRef<HTMLDivElement>(null);
  const scrollTop = useSignal(0);
  const tip = useSignal<Tip>(null);
  const hits = useHitCounts(
    session,
    () => viewport.settled.value,
    () => queried(session),
  );
  const logged = useHitCounts(
    session,
    () => viewport.settled.value,
    () => (app.value ? { app: app.value } : null),
  );
  const strips = useMemo(() => new Strips(session), [session]);
  const canvas = useCanvas(
    useCallback(
      (surface: Surface) => paintTimeline(surface, session, strips, scrollTop.value, hits.value, logged.value),
      [session, strips, scrollTop, hits, logged],
    ),
  );
  useEffect(
    () =>
      effect(() => {
        const lane = rows.selected.value?.lane;
        const top = lane ? rows.shown.peek().indexOf(lane) * ROW : -1;
        const box = scroller.current;
        if (!box || top < 0) return;
        const room = box.clientHeight - RULER;
        if (top < box.scrollTop || top + ROW > box.scrollTop + room) box.scrollTop = top - room / 2;
      }),
    [rows],
  );

  const scale = () => new Scale(viewport.range.peek(), canvas.current?.clientWidth ?? 1);
  const laneAt = (y: number) =>
    y < RULER ? undefined : rows.shown.peek()[Math.floor((y - RULER + scrollTop.peek()) / ROW)];
  const pointed = ({ offsetX, offsetY }: PointerEvent): Pointed | null => {
    const lane = laneAt(offsetY);
    if (lane) return pointedIn(session, scale(), lane, offsetX);
    const onFlags = offsetY > RULER / 2 && offsetY < RULER && offsetX >= scale().left;
    return onFlags ? findingAt(session, scale(), session.overview.findings.keys(), offsetX) : null;
  };
  const click = (event: PointerEvent, x: number, target: Pointed | null) => {
    const lane = laneAt(event.offsetY);
    if (target?.finding !== undefined) {
      openFinding(session, target.finding);
    } else if (target?.step !== undefined) {
      const { step } = target;
      session.jump(() => session.goToStep(step));
    } else if (target?.quote?.row != null) {
      void followQuote(session, target.quote);
    } else if (x >= scale().left) {
      session.jump(() => session.seek(scale().micros(x)));
    } else if (lane && !session.hasLog) {
      focusOn(session, lane.app || null);
    } else if (lane?.kind === "process" || lane?.kind === "service") {
      rows.select(lane);
      filterLog(
        session,
        lane.kind === "process" ? `process=:${quoted(lane.label)}` : `service=:${quoted(lane.lives[0]?.name ?? "")}`,
      );
    }
  };
  const press = (event: PointerEvent) => {
    const [x, scrubs, target, start, top] = [
      event.offsetX,
      event.offsetY < RULER,
      pointed(event),
      scale(),
      scrollTop.peek(),
    ];
    const move = ({ offsetX, clientY }: PointerEvent) => {
      if (scrubs) return session.seek(start.micros(Math.min(start.right, Math.max(start.left, offsetX))));
      const shift = (x - offsetX) * start.microsPerPixel;
      viewport.show(start.range.from + shift, start.range.to + shift);
      scroller.current?.scrollTo(0, top + event.clientY - clientY);
    };
    tip.value = null;
    drag(event, move, () => click(event, x, target));
  };
  const hover = (event: PointerEvent) => {
    const target = event.buttons === 0 ? pointed(event) : null;
    tip.value = target && { x: event.clientX, y: event.clientY, lines: target.lines };
  };
  const wheel = (event: WheelEvent) => {
    const { deltaX, deltaY, offsetX } = event;
    tip.value = null;
    if (event.ctrlKey || event.metaKey || event.offsetY < RULER)
      viewport.zoom(1.002 ** deltaY, scale().micros(offsetX));
    else if (event.shiftKey || Math.abs(deltaX) > Math.abs(deltaY))
      viewport.pan((deltaX || deltaY) * scale().microsPerPixel);
    else return;
    event.preventDefault();
  };

  const names = plain(
    rows.shown.value
      .slice(0, NAMED_LANES)
      .map(({ label }) => label)
      .join(", "),
  );
  const shown = rows.shown.value.length;
  return (
    <>
      <div class="overview-row">
        <Overview session={session} />
      </div>
      <IdleToggle session={session} />
      <div
        class="lanes"
        ref={scroller}
        onScroll={(event) => {
          scrollTop.value = event.currentTarget.scrollTop;
        }}
      >
        <canvas
          ref={canvas}
          role="img"
          aria-label={`Lanes: ${names}. Step with the arrow keys; the State panel lists the same facts.`}
          onPointerDown={press}
          onPointerMove={hover}
          onPointerLeave={() => {
            tip.value = null;
          }}
          onWheel={wheel}
        />
        <div class="lanes-extent" style={{ height: `${RULER + shown * ROW}px` }} />
        {shown === 0 && (
          <Empty title={rows.filter.value ? "No lane has that name" : "No service appears in this capture"} />
        )}
      </div>
      <Tooltip tip={tip} />
    </>
  );
}

function IdleToggle({ session: { rows } }: { session: Session }) {
  const toggle = () => {
    rows.showIdle.value = !rows.showIdle.value;
  };
  return (
    <div class="idle-toggle">
      {rows.idle.value > 0 && (
        <button type="button" class="link" title="Nothing happens in them in this stretch of time" onClick={toggle}>
          {rows.showIdle.value ? "Hide" : "Show"} {count(rows.idle.value, "idle lane")}
        </button>
      )}
    </div>
  );
}

function Tooltip({ tip: { value: tip } }: { tip: Signal<Tip> }) {
  if (!tip) return null;
  const side = tip.x > innerWidth - 420 ? { right: `${innerWidth - tip.x + 12}px` } : { left: `${tip.x + 12}px` };
  return (
    <div class="tooltip" role="tooltip" style={{ ...side, top: `${tip.y + 16}px` }}>
      {tip.lines.map(plain).join("\n")}
    </div>
  );
}
