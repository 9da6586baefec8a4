import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { LinePage } from "../api/types";
import type { Session } from "../model/session";
import { baseName, count, plain } from "../model/words";
import { Empty, Problem } from "../shell/controls";
import { isLine, LineRow } from "./LineRow";
import { LineWindow } from "./window";

const NEAR_EDGE = 500;

export function LogView({ session, tabs }: { session: Session; tabs: ComponentChildren }) {
  const lines = useMemo(() => new LineWindow(session), [session]);
  useEffect(() => session.logTarget.subscribe((target) => lines.jump(target)), [session, lines]);
  const { page, jumps } = lines.shown.value ?? {};
  const marked = session.markedLine.value;
  const { micros } = session.cursor.value;
  const list = useRef<HTMLDivElement>(null);
  const pinned = useRef<{ row: HTMLElement; top: number; jumps: number | undefined } | null>(null);

  // Rows come and go above the visible ones, which have to stay where they are.
  const visible = [...(list.current?.children ?? [])].find(
    (row) => (row as HTMLElement).offsetTop >= (list.current?.scrollTop ?? 0),
  );
  if (visible instanceof HTMLElement && pinned.current)
    pinned.current = { ...pinned.current, row: visible, top: visible.offsetTop };
  useLayoutEffect(() => {
    const box = list.current;
    if (!box || !page) return;
    const pin = pinned.current;
    if (pin && pin.jumps === jumps) {
      if (pin.row.isConnected) box.scrollTop += pin.row.offsetTop - pin.top;
      return;
    }
    const anchor = box.children[(page.anchor ?? -1) - page.offset] as HTMLElement | undefined;
    box.scrollTop = anchor ? anchor.offsetTop - box.clientHeight * 0.4 : 0;
    pinned.current = { row: box, top: box.offsetTop, jumps };
  }, [page, jumps]);

  const fill = () => {
    const box = list.current;
    if (!box || !page) return;
    const below = box.scrollHeight - box.scrollTop - box.clientHeight;
    if (below < NEAR_EDGE && page.offset + page.lines.length < page.total) lines.extend(1);
    else if (box.scrollTop < NEAR_EDGE && page.offset > 0) lines.extend(-1);
  };
  useEffect(fill, [page]);
  const firstAfter = page?.source === null && !marked ? page.lines.find((line) => (line.micros ?? 0) > micros) : null;
  return (
    <section class="text-pane" aria-label="Log">
      <div class="bar">
        {tabs}
        <span class="spacer" />
        {page ? <SourceChoice session={session} page={page} /> : <small>Merging the logs…</small>}
      </div>
      {lines.error.value && <Problem>{lines.error.value.message}</Problem>}
      {page?.total === 0 && <Empty title="This capture has no lines of text" />}
      <div class="lines" ref={list} onScroll={fill}>
        {page?.lines.map((line) => (
          <LineRow
            key={`${line.source} ${line.row}`}
            session={session}
            line={line}
            marked={isLine(line, marked)}
            extra={line === firstAfter ? "after-cursor" : ""}
          />
        ))}
      </div>
    </section>
  );
}

function SourceChoice({ session, page }: { session: Session; page: LinePage }) {
  const marked = session.markedLine.value;
  const section = page.lines.find((line) => isLine(line, marked))?.section;
  const choose = (source: string) => {
    if (source === "") session.logTarget.value = { at: session.cursor.peek().micros };
    else session.logTarget.value = marked?.source === source ? marked : { source };
  };
  return (
    <>
      <small class="clipped">{plain([section, count(page.total, "line")].filter(Boolean).join(" · "))}</small>
      <select
        aria-label="Lines to show"
        value={page.source ?? ""}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        {session.timeline.logFrom !== null && <option value="">All logs, merged by time</option>}
        {session.overview.capture.sources
          .filter(({ lines }) => lines > 0)
          .map(({ name }) => (
            <option key={name} value={name} title={plain(name)}>
              {plain(baseName(name))}
            </option>
          ))}
      </select>
    </>
  );
}
