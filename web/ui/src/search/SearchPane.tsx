import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { useLoaded } from "../api/latest";
import type { Facets, Hits, Line, ServiceEvent } from "../api/types";
import type { Session } from "../model/session";
import { number, plain, quoted } from "../model/words";
import { Empty, IconButton } from "../shell/controls";
import { EventHits, LineHits } from "./HitList";
import { QueryProblem } from "./QueryProblem";
import { SearchHelp } from "./SearchHelp";

const PAGE = 100;

/** The hits in every file and section, and among the replayed events. It opens on the page with the cursor. */
export function SearchPane({ session, tabs }: { session: Session; tabs: ComponentChildren }) {
  const q = session.query.value;
  const [scope, setScope] = useState<"lines" | "events">(session.hasText ? "lines" : "events");
  const [paged, setPaged] = useState<{ q: string; scope: string; offset: number } | null>(null);
  const cursor = useMemo(
    () => ({ at: session.cursor.peek().micros, ...session.markedLine.peek() }),
    [session, q, scope],
  );
  const url = (within: string) => {
    const where = paged?.q === q && paged.scope === scope ? { offset: paged.offset } : cursor;
    const page = within === scope ? { ...where, limit: PAGE, facets: true } : { limit: 0 };
    return q ? session.url("/search", { q, in: within, ...page }) : null;
  };
  const lines = useLoaded<Hits<Line>>(url("lines"));
  const events = useLoaded<Hits<ServiceEvent>>(url("events"));
  const { data, error, stale, url: answered } = scope === "lines" ? lines : events;
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const hit = list.current?.querySelectorAll<HTMLElement>(".hit")[(data?.anchor ?? -1) - (data?.offset ?? 0)];
    if (hit) list.current?.scrollTo(0, hit.offsetTop - list.current.clientHeight * 0.4);
  }, [data]);
  return (
    <section class="text-pane" aria-label="All hits">
      <div class="bar">
        {tabs}
        {data && (
          <span class="button-group">
            <button type="button" aria-pressed={scope === "lines"} onClick={() => setScope("lines")}>
              Lines <small>{number(lines.data?.total ?? 0)}</small>
            </button>
            <button type="button" aria-pressed={scope === "events"} onClick={() => setScope("events")}>
              Events <small>{number(events.data?.total ?? 0)}</small>
            </button>
          </span>
        )}
        <span class="spacer" />
        {stale && q && <small>Searching…</small>}
        {data && data.total > PAGE && (
          <Pager total={data.total} offset={data.offset} onPage={(to) => setPaged({ q, scope, offset: to })} />
        )}
      </div>
      {error && !stale && <QueryProblem query={q} error={error} />}
      {(!q || error) && <SearchHelp session={session} />}
      {data?.total === 0 && (
        <Empty title={`No ${scope} match`}>
          <p>Every word has to be in the same line. Keys such as tag: and level: match log lines only.</p>
        </Empty>
      )}
      {data && data.total > 0 && (
        <div class="results">
          <div class="lines wrapped" key={answered} ref={list}>
            {scope === "lines" ? (
              <LineHits session={session} hits={lines.data?.hits ?? []} />
            ) : (
              <EventHits session={session} hits={events.data?.hits ?? []} />
            )}
          </div>
          {data.facets && <FacetList session={session} facets={data.facets} />}
        </div>
      )}
    </section>
  );
}

function Pager({ total, offset, onPage }: { total: number; offset: number; onPage: (offset: number) => void }) {
  const pages = Math.ceil(total / PAGE);
  const page = offset / PAGE + 1;
  const go = (to: number) => onPage((Math.min(pages, Math.max(1, Math.floor(to) || 1)) - 1) * PAGE);
  return (
    <span class="pager">
      <IconButton icon="back" label="Previous page" onClick={() => go(page - 1)} />
      <input
        type="number"
        aria-label="Page"
        min={1}
        max={pages}
        value={page}
        onChange={(event) => go(event.currentTarget.valueAsNumber)}
      />
      <small>of {number(pages)}</small>
      <IconButton icon="forward" label="Next page" onClick={() => go(page + 1)} />
    </span>
  );
}

function FacetList({ session, facets }: { session: Session; facets: Facets }) {
  const narrow = (key: string, value: string) => {
    const query = session.query.value.trim();
    // A key that is repeated would widen the search.
    const base = new RegExp(`\\b${key}[=~]?:`, "i").test(query) ? `(${query})` : query;
    session.jump(() => session.search(`${base} ${key}=:${quoted(value)}`));
  };
  const filled = Object.entries(facets).filter(([, counts]) => counts.length > 0);
  return filled.length === 0 ? null : (
    <nav class="facets" aria-label="Counts of hits">
      {filled.map(([key, counts]) => (
        <section key={key}>
          <h3>{key}</h3>
          {counts.map(({ value, hits }) => (
            <button
              key={value}
              type="button"
              class="jump"
              title={`Only ${plain(value)}`}
              onClick={() => narrow(key, value)}
            >
              <span class="clipped">{plain(value)}</span>
              <small>{number(hits)}</small>
            </button>
          ))}
        </section>
      ))}
    </nav>
  );
}
