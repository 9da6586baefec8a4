import { effect } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { LinePage } from "../api/types";
import { focusOn } from "../model/moves";
import type { Session } from "../model/session";
import { baseName, count, plain } from "../model/words";
import { QueryProblem } from "../search/QueryProblem";
import { Empty } from "../shell/controls";
import { isLine, LineRow } from "./LineRow";
import { copyLines, linesClass, WrapToggle } from "./lines";
import { LineWindow, type LogRequest } from "./window";

const NEAR_EDGE = 300;

/** @param props.hits the query's hits in the whole capture */
export function LogView({
  session,
  tabs,
  hits,
}: {
  session: Session;
  tabs: ComponentChildren;
  hits: number | undefined;
}) {
  const lines = useMemo(() => new LineWindow(session), [session]);
  useEffect(
    () => effect(() => lines.jump({ ...session.logTarget.value, q: session.query.value, app: session.app.value })),
    [session, lines],
  );
  const { page, request } = lines.shown.value ?? {};
  const marked = session.markedLine.value;
  const list = useRef<HTMLDivElement>(null);
  const pinned = useRef<{ row: HTMLElement; top: number; request: LogRequest } | null>(null);

  // Rows come and go above the visible ones, which have to stay where they are.
  if (list.current && pinned.current && pinned.current.request === request) {
    const { children, scrollTop } = list.current;
    const row = ([...children] as HTMLElement[]).find(({ offsetTop }) => offsetTop >= scrollTop);
    if (row) pinned.current = { request, row, top: row.offsetTop };
  }
  useLayoutEffect(() => {
    const box = list.current;
    if (!box || !page || !request) return;
    const pin = pinned.current;
    if (pin?.request === request) {
      if (pin.row.isConnected) box.scrollTop += pin.row.offsetTop - pin.top;
      return;
    }
    const anchor = box.children[(page.anchor ?? -1) - page.offset] as HTMLElement | undefined;
    const above = "inFile" in request && request.inFile ? 0 : box.clientHeight * 0.45;
    box.scrollTo(0, anchor ? anchor.offsetTop - above : 0);
    pinned.current = { row: box, top: box.offsetTop, request };
  }, [page, request]);

  const fill = () => {
    const box = list.current;
    if (!box || !page) return;
    const below = box.scrollHeight - box.scrollTop - box.clientHeight;
    if (below < NEAR_EDGE && page.offset + page.lines.length < page.total) lines.extend(1);
    else if (box.scrollTop < NEAR_EDGE && page.offset > 0) lines.extend(-1);
  };
  useEffect(fill, [page]);
  const at = request && "at" in request && page?.source === null && !marked ? request.at : null;
  const firstAfter = at === null ? null : page?.lines.find((line) => (line.micros ?? 0) >= at);
  const lastBefore =
    at !== null && !firstAfter && page?.lines.length === (page?.total ?? 0) - (page?.offset ?? 0)
      ? page?.lines.at(-1)
      : null;
  return (
    <section class="text-pane" aria-label="Log">
      <div class="bar">
        {tabs}
        <span class="spacer" />
        {page && request ? <Scope session={session} page={page} request={request} /> : <small>Merging the logs…</small>}
        <WrapToggle />
      </div>
      {lines.error.value && <QueryProblem query={session.query.peek()} error={lines.error.value} />}
      {page?.total === 0 && request && <NoLines session={session} request={request} hits={hits} />}
      <div class={linesClass()} ref={list} onScroll={fill} onCopy={(event) => copyLines(event, page?.lines ?? [])}>
        {page?.lines.map((line) => (
          <LineRow
            key={`${line.source} ${line.row}`}
            session={session}
            line={line}
            numbered={page.source !== null}
            marked={isLine(line, marked)}
            extra={line === firstAfter ? "after-cursor" : line === lastBefore ? "before-cursor" : ""}
          />
        ))}
      </div>
    </section>
  );
}

/** Says which lines these are. */
function Scope({ session, page, request: { q, app } }: { session: Session; page: LinePage; request: LogRequest }) {
  if (page.source === null) {
    const which = [app && `by or about ${plain(app)}`, q && "that match"].filter(Boolean).join(" ");
    return <small class="clipped scope">{`${count(page.total, "line")} ${which}`.trim()}</small>;
  }
  const section = page.lines.find((line) => isLine(line, session.markedLine.value))?.section;
  const back = () =>
    session.jump(() => {
      session.showMoment(session.cursor.peek().micros);
      session.lanesOpen.value = true;
    });
  return (
    <>
      <small class="clipped scope" title={plain(page.source)}>
        {plain([section, baseName(page.source)].filter(Boolean).join(" · "))}
      </small>
      {session.hasLog && (
        <button type="button" class="link" onClick={back}>
          Back to the log
        </button>
      )}
    </>
  );
}

function NoLines({
  session,
  request: { q, app },
  hits,
}: {
  session: Session;
  request: LogRequest;
  hits: number | undefined;
}) {
  const showHits = () =>
    session.jump(() => {
      session.pane.value = "search";
    });
  if (!q && !app) return <Empty title="This capture has no lines of text" />;
  return (
    <Empty title={`No log line${app ? ` by or about ${plain(app)}` : ""}${q ? " matches" : ""}`}>
      <p class="suggestions">
        {app && (
          <button type="button" class="button" onClick={() => focusOn(session, null)}>
            Look in all apps
          </button>
        )}
        {q && Boolean(hits) && (
          <button type="button" class="button primary" onClick={showHits}>
            Show {count(hits ?? 0, "hit")} in the whole capture
          </button>
        )}
      </p>
    </Empty>
  );
}
