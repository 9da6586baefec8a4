import { Fragment } from "preact";
import { useState } from "preact/hooks";
import { useLoaded } from "../api/latest";
import type { Line, LinePage, ServiceEvent } from "../api/types";
import { isLine, LineRow } from "../log/LineRow";
import { followQuote } from "../model/moves";
import type { Session } from "../model/session";
import { baseName, className, plain, timeOfDay } from "../model/words";
import { Inferred } from "../shell/controls";

const CONTEXT = 3;

/** Hits under the names of their sections. A click opens the lines around one. */
export function LineHits({ session, hits }: { session: Session; hits: Line[] }) {
  const [opened, setOpened] = useState<Line | null>(null);
  const around = useLoaded<LinePage>(
    opened && session.url("/lines", { source: opened.source, row: opened.row, limit: 2 * CONTEXT + 1 }),
  );
  const context = (keep: (line: Line) => boolean) =>
    (around.stale ? [] : (around.data?.lines ?? []))
      .filter(keep)
      .map((line) => (
        <LineRow
          key={line.row}
          session={session}
          line={line}
          marked={isLine(line, session.markedLine.value)}
          extra="context"
        />
      ));
  const open = (hit: Line) => {
    setOpened(hit === opened ? null : hit);
    session.showLine(hit);
  };
  const heading = (hit?: Line) => hit && [hit.section, baseName(hit.source)].filter(Boolean).join(" · ");
  return (
    <>
      {hits.map((hit, index) => (
        <Fragment key={`${hit.source} ${hit.row}`}>
          {heading(hit) !== heading(hits[index - 1]) && <h4>{plain(heading(hit) ?? "")}</h4>}
          <div class={hit === opened ? "hit opened" : "hit"}>
            {hit === opened && context(({ row }) => row < hit.row)}
            <LineRow
              session={session}
              line={hit}
              marked={isLine(hit, session.markedLine.value)}
              onPick={() => open(hit)}
            />
            {hit === opened && context(({ row }) => row > hit.row)}
            {hit === opened && (
              <button type="button" class="jump fold" onClick={() => followQuote(session, hit)}>
                Open in place →
              </button>
            )}
          </div>
        </Fragment>
      ))}
    </>
  );
}

export function EventHits({ session, hits }: { session: Session; hits: ServiceEvent[] }) {
  return (
    <>
      {hits.map(({ step, time, name, type, why, basis }) => (
        <button
          key={step}
          type="button"
          class="line hit"
          aria-current={session.cursor.value.step === step}
          onClick={() => session.jump(() => session.goToStep(step))}
        >
          <span class="time" title={time ?? ""}>
            {timeOfDay(time)}
          </span>{" "}
          <span class="tag event-service" title={plain(name)}>
            {plain(className(name))}
          </span>{" "}
          <span class="message">
            <strong>{type}</strong> {plain(why)} <Inferred basis={basis} />
          </span>
        </button>
      ))}
    </>
  );
}
