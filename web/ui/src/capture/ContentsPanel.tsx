import { useState } from "preact/hooks";
import { useLoaded } from "../api/latest";
import type { Contents, Heading } from "../api/types";
import { AddApp } from "../library/uploads";
import { openSection } from "../model/moves";
import type { Session } from "../model/session";
import { count, number, plain } from "../model/words";
import { Empty, FilterBox, Problem, Warnings } from "../shell/controls";

interface Entry extends Heading {
  source: string;
}

const LONG_RUN = 4;

const inArchive = (source: string) => source.replace(/^.*!/, "");
const isDumpsys = ({ command }: Entry) => command?.startsWith("dumpsys ") === true;
const titleOf = (entry: Entry) => (isDumpsys(entry) ? entry.command : null) ?? entry.title;
const wholeFile = ({ name, lines }: Contents["sources"][number]): Entry => {
  return { source: name, row: 0, lines, title: inArchive(name), command: null, nested: false };
};

/** The device, the warnings, and a table of contents of the files. */
export function ContentsPanel({ session }: { session: Session }) {
  const { apiLevel, build, start, end, warnings } = session.overview.capture;
  const { data, error } = useLoaded<Contents>(session.url("/contents"));
  const [filter, setFilter] = useState("");
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  return (
    <>
      <div class="side-top">
        <FilterBox label="Find a section or a file" value={filter} onChange={setFilter} />
        <AddApp />
      </div>
      <div class="side-scroll padded">
        {error && <Problem>{error.message}</Problem>}
        {words.length === 0 && (
          <>
            <dl class="facts">
              <dt>Build</dt>
              <dd>{plain(build ?? "not shown")}</dd>
              <dt>API level</dt>
              <dd>{apiLevel ?? "not shown"}</dd>
              <dt>Log</dt>
              <dd>{start ? `${start} to ${end}` : "no lines with times"}</dd>
              <dt>Files</dt>
              <dd>{plain(session.overview.files.map(({ name }) => name).join(", "))}</dd>
            </dl>
            <Warnings warnings={warnings} />
          </>
        )}
        {data &&
          (words.length > 0 ? (
            <Matches session={session} contents={data} words={words} />
          ) : (
            <Outline session={session} contents={data} />
          ))}
      </div>
    </>
  );
}

/** The files that were recognised come first, with their sections. */
function Outline({ session, contents: { sources } }: { session: Session; contents: Contents }) {
  const others = sources.filter(({ format }) => format === "text").map(wholeFile);
  return (
    <>
      {sources
        .filter(({ format }) => format !== "text")
        .map((source) => (
          <section key={source.name}>
            <h3>{source.format}</h3>
            <EntryRow session={session} entry={wholeFile(source)} />
            {runsOf(source.headings.map((heading) => ({ ...heading, source: source.name }))).map((run) =>
              run.length < LONG_RUN ? (
                run.map((entry) => <EntryRow key={entry.row} session={session} entry={entry} />)
              ) : (
                <Folded key={run[0]?.row} session={session} title={`${stem(run[0])} ×${run.length}`} entries={run} />
              ),
            )}
          </section>
        ))}
      {others.length > 0 && (
        <section>
          <h3>Other files</h3>
          <Folded session={session} title={count(others.length, "file")} entries={others} />
        </section>
      )}
    </>
  );
}

const stem = (entry: Entry | undefined) => (entry ? titleOf(entry).replace(/\s*\S*\d.*/, "") : "");

/** Neighbours whose titles differ only from a number on, such as the SHOW MAP of each pid. */
function runsOf(entries: Entry[]): Entry[][] {
  const runs: Entry[][] = [];
  for (const entry of entries) {
    const last = runs.at(-1);
    if (last && stem(last[0]) === stem(entry)) last.push(entry);
    else runs.push([entry]);
  }
  return runs;
}

function Folded({ session, title, entries }: { session: Session; title: string; entries: Entry[] }) {
  const [open, setOpen] = useState(false);
  return (
    <details class="folded" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{plain(title)}</summary>
      {open &&
        entries.map((entry) => <EntryRow key={`${entry.source} ${entry.row}`} session={session} entry={entry} />)}
    </details>
  );
}

/** Titles that hold every word come first, the shortest on top; then the commands that do. */
function Matches({ session, contents, words }: { session: Session; contents: Contents; words: string[] }) {
  const holds = (text: string) => words.every((word) => text.toLowerCase().includes(word));
  const rank = (entry: Entry) => (holds(titleOf(entry)) ? titleOf(entry).length : 1e6);
  const found = contents.sources
    .flatMap((source) => [
      wholeFile(source),
      ...source.headings.map((heading) => ({ ...heading, source: source.name, nested: false })),
    ])
    .filter(({ title, command }) => holds(`${title} ${command ?? ""}`))
    .sort((a, b) => rank(a) - rank(b));
  if (found.length === 0) return <Empty title="No section or file has that name" />;
  return (
    <>
      {found.map((entry) => (
        <EntryRow key={`${entry.source} ${entry.row} ${entry.title}`} session={session} entry={entry} />
      ))}
    </>
  );
}

function EntryRow({ session, entry }: { session: Session; entry: Entry }) {
  const { source, row, lines, title, command, nested } = entry;
  const note = isDumpsys(entry) ? /CRITICAL|HIGH/.exec(title)?.[0].toLowerCase() : command;
  return (
    <button
      type="button"
      class={nested ? "jump row entry nested" : "jump row entry"}
      title={plain([title, command].filter(Boolean).join("\n"))}
      disabled={lines === 0}
      onClick={() => openSection(session, source, row)}
    >
      <span class="clipped">
        {plain(titleOf(entry))} {note && <small>{plain(note)}</small>}
      </span>
      {lines > 0 && <small title="Lines">{number(lines)}</small>}
    </button>
  );
}
