import { useEffect, useState } from "preact/hooks";
import { captureUrl } from "../api/client";
import { useLoaded } from "../api/latest";
import type { CaptureInfo, Hits, Line } from "../api/types";
import { LineText } from "../log/LineRow";
import { linkTo } from "../model/link";
import { captureName, count } from "../model/words";
import { QueryProblem } from "../search/QueryProblem";

/** Searches the captures one after the other, since each may have to be read first. */
export function LibraryHits({ captures, query }: { captures: CaptureInfo[]; query: string }) {
  const [done, setDone] = useState(0);
  return (
    <ul class="library-hits">
      {captures.slice(0, done + 1).map((capture, index) => (
        <CaptureHits key={capture.id} capture={capture} query={query} index={index} onDone={setDone} />
      ))}
    </ul>
  );
}

function CaptureHits(props: { capture: CaptureInfo; query: string; index: number; onDone: (count: number) => void }) {
  const { capture, query, index, onDone } = props;
  const { data, error, stale } = useLoaded<Hits<Line>>(captureUrl(capture.id, "/search", { q: query, limit: 4 }));
  useEffect(() => {
    if (!stale) onDone(index + 1);
  }, [stale, index, onDone]);
  return (
    <li>
      <a class="hits-of" href={linkTo({ capture: capture.id, q: query, pane: "search" })}>
        <strong>{captureName(capture)}</strong>
        <span>{stale ? "searching…" : data && count(data.total, "hit")}</span>
      </a>
      {error && <QueryProblem query={query} error={error} />}
      {data?.hits.map((hit) => (
        <a
          key={`${hit.source} ${hit.row}`}
          class={`line ${hit.level ?? ""}`}
          href={linkTo({
            capture: capture.id,
            q: query,
            at: hit.micros,
            source: hit.source,
            row: hit.row,
          })}
        >
          <LineText line={hit} />
        </a>
      ))}
    </li>
  );
}
