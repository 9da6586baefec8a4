import type { ComponentChildren } from "preact";
import type { Line } from "../api/types";
import type { Session } from "../model/session";
import { place, plain, timeOfDay } from "../model/words";
import { Selectable } from "../shell/Selectable";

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

interface Column {
  name: string;
  /** In characters. */
  width: number;
  title?: string;
  content: ComponentChildren;
}

/** A log line in columns; other text, and a line that matched outside those columns, as the file has it. */
function layOut(line: Line, numbered: boolean): { columns: Column[]; message: ComponentChildren } {
  const { text, message, tag, level, time, pid, tid, process, highlights: spans = [] } = line;
  const messageAt = text.lastIndexOf(message);
  const tagAt = tag ? text.lastIndexOf(tag, messageAt - tag.length) : -1;
  const columns: Column[] = numbered ? [{ name: "number", width: 7, title: place(line), content: line.line }] : [];
  if (!level || tag === null || spans.some(([, to]) => to <= (tagAt < 0 ? messageAt : tagAt))) {
    return { columns, message: <Marked text={text} start={0} spans={spans} /> };
  }
  if (time) columns.push({ name: "time", width: 12, title: `${time}\n${place(line)}`, content: timeOfDay(time) });
  if (pid !== null && !numbered) {
    columns.push({ name: "ids", width: 11, title: "pid-tid", content: tid === null ? pid : `${pid}-${tid}` });
  }
  const writer = plain(process ?? (numbered ? String(pid ?? "") : ""));
  columns.push(
    { name: "writer", width: 15, title: writer, content: lastParts(writer) },
    { name: "level", width: 2, title: level, content: level.charAt(0).toUpperCase() },
    { name: "tag", width: 17, title: plain(tag), content: <Marked text={tag} start={tagAt} spans={spans} /> },
  );
  return { columns, message: <Marked text={message} start={messageAt} spans={spans} /> };
}

/** The columns are inline, so that a selected row is one line of text. */
function Cells({ columns, message }: ReturnType<typeof layOut>) {
  return (
    <>
      {columns.map(({ name, width, title, content }) => [
        <span key={name} class={name} title={title} style={{ width: `${width}ch` }}>
          {content}
        </span>,
        " ",
      ])}
      <span class="message">{message}</span>
    </>
  );
}

export const LineText = ({ line }: { line: Line }) => <Cells {...layOut(line, true)} />;

export function LineRow(props: {
  session: Session;
  line: Line;
  marked: boolean;
  numbered?: boolean;
  extra?: string;
  onPick?: () => void;
}) {
  const { session, line, marked, numbered = true, extra = "", onPick } = props;
  const pick = () => {
    session.pickLine(line);
    onPick?.();
  };
  const layout = layOut(line, numbered);
  const indent = layout.columns.reduce((sum, { width }) => sum + width + 1, 0);
  return (
    <Selectable class={`line ${line.level ?? ""} ${extra}`} current={marked} indent={indent} onPick={pick}>
      <Cells {...layout} />
    </Selectable>
  );
}

export const isLine = (line: Line, other: { source: string; row?: number } | null): boolean =>
  line.source === other?.source && line.row === other.row;
