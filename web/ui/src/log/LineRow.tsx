import type { Line } from "../api/types";
import type { Session } from "../model/session";
import { place, plain, timeOfDay } from "../model/words";

const LONGEST = 4_000;

/** As much of a process name's end as fits its column. */
function lastParts(name: string): string {
  const start = name.length <= 15 ? 0 : name.indexOf(".", name.length - 16) + 1;
  return name.slice(start || name.lastIndexOf(".", name.length - 16) + 1);
}

/** A stretch of a line, with its highlights. `start` is its offset in the line's text. */
function Marked({ text, start, spans }: { text: string; start: number; spans: [number, number][] }) {
  const safe = plain(text);
  const pieces = [];
  let done = 0;
  for (const span of start < 0 ? [] : spans) {
    const [from, to] = [Math.max(done, span[0] - start), Math.min(safe.length, span[1] - start)];
    if (from >= to) continue;
    pieces.push(safe.slice(done, from), <mark>{safe.slice(from, to)}</mark>);
    done = to;
  }
  const rest = safe.slice(done);
  return (
    <>
      {pieces}
      {rest.length > LONGEST ? `${rest.slice(0, LONGEST)}… (${rest.length - LONGEST} more characters)` : rest}
    </>
  );
}

/** A log line in columns; other text, and a line that matched outside those columns, as the file has it. */
export function LineText({ line }: { line: Line }) {
  const { text, message, tag, level, highlights: spans = [] } = line;
  const messageAt = text.lastIndexOf(message);
  const tagAt = tag ? text.lastIndexOf(tag, messageAt - tag.length) : -1;
  const inColumns = spans.every(([, to]) => to > (tagAt < 0 ? messageAt : tagAt));
  const writer = [
    line.process,
    line.pid === null ? null : `pid ${line.pid}`,
    line.tid === null ? null : `tid ${line.tid}`,
  ];
  return (
    <>
      <span class="number" title={place(line)}>
        {line.line}
      </span>
      {level && tag !== null && inColumns ? (
        <>
          {line.time && <time title={line.time}>{timeOfDay(line.time)} </time>}
          {(line.process ?? line.pid) !== null && (
            <span class="writer" title={plain(writer.filter(Boolean).join(", "))}>
              {plain(line.process ? lastParts(line.process) : String(line.pid))}{" "}
            </span>
          )}
          <span class="level" title={level}>
            {level.charAt(0).toUpperCase()}{" "}
          </span>
          <span class="tag" title={plain(tag)}>
            <Marked text={tag} start={tagAt} spans={spans} />{" "}
          </span>
          <span class="message">
            <Marked text={message} start={messageAt} spans={spans} />
          </span>
        </>
      ) : (
        <span class="message">
          <Marked text={text} start={0} spans={spans} />
        </span>
      )}
    </>
  );
}

export function LineRow(props: { session: Session; line: Line; marked: boolean; extra?: string; onPick?: () => void }) {
  const { session, line, marked, extra = "", onPick } = props;
  const pick = () => {
    if (getSelection()?.isCollapsed === false) return;
    session.pickLine(line);
    onPick?.();
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: the text of a button cannot be selected
    <div
      role="button"
      tabIndex={0}
      class={`line ${line.level ?? ""} ${extra}`}
      aria-current={marked}
      onClick={pick}
      onKeyDown={(event) => event.key === "Enter" && pick()}
    >
      <LineText line={line} />
    </div>
  );
}

export const isLine = (line: Line, other: { source: string; row?: number } | null): boolean =>
  line.source === other?.source && line.row === other.row;
