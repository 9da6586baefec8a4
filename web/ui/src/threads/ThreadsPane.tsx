import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useLoaded } from "../api/latest";
import type { StackGroup, ThreadDump, ThreadPlace } from "../api/types";
import { openThread } from "../model/moves";
import type { Session } from "../model/session";
import { count, dayAndTime, plain } from "../model/words";
import { Empty, FilterBox, Problem } from "../shell/controls";
import { ThreadCard } from "./ThreadCard";

const STATES: Record<StackGroup["state"], string> = {
  main: "Main thread",
  blocked: "Blocked on a lock",
  "binder-call": "In a binder call",
  "input-output": "Waiting for storage or the network",
  running: "Running",
  waiting: "Waiting",
  idle: "Idle",
};

/** Those with blocked threads first, and native daemons last. */
function rankedProcesses(dump: ThreadDump | undefined) {
  return (dump?.processes ?? [])
    .map((process, index) => ({ ...process, index }))
    .sort((a, b) => Math.sign(b.blocked) - Math.sign(a.blocked) || Number(b.java) - Number(a.java));
}

/** Where to open when no finding names a thread. */
function firstPlace(dumps: ThreadDump[], dump: number, app: string | null): ThreadPlace {
  const ranked = rankedProcesses(dumps[dump]);
  const first = ranked.find(({ name }) => app !== null && name === app) ?? ranked[0];
  return { dump, process: first?.index ?? 0, thread: null };
}

/** The threads of each dump, by process and state. */
export function ThreadsPane({ session, tabs }: { session: Session; tabs: ComponentChildren }) {
  const { data, error } = useLoaded<{ dumps: ThreadDump[] }>(session.url("/threads"));
  const [filter, setFilter] = useState("");
  const dumps = data?.dumps ?? [];
  const place = session.thread.value ?? firstPlace(dumps, 0, session.app.value);
  const dump = dumps[place.dump];
  const go = (to: ThreadPlace) =>
    session.jump(() => {
      session.thread.value = to;
    });
  return (
    <section class="text-pane" aria-label="Threads">
      <div class="bar">
        {tabs}
        <span class="spacer" />
        <FilterBox label="Filter threads" value={filter} onChange={setFilter} />
        <select
          aria-label="Thread dump"
          value={place.dump}
          onChange={(event) => go(firstPlace(dumps, Number(event.currentTarget.value), session.app.value))}
        >
          {dumps.map(({ title, time }, index) => (
            <option key={`${index} ${title}`} value={index}>
              {plain([dayAndTime(time), title].filter(Boolean).join(" · "))}
            </option>
          ))}
        </select>
      </div>
      {error && <Problem>{error.message}</Problem>}
      {dump && (
        <div class="results">
          {dump.processes.length > 1 && <ProcessList dump={dump} place={place} onChoose={go} />}
          <Groups key={`${place.dump} ${place.process}`} session={session} dump={dump} place={place} filter={filter} />
        </div>
      )}
    </section>
  );
}

function ProcessList({
  dump,
  place,
  onChoose,
}: {
  dump: ThreadDump;
  place: ThreadPlace;
  onChoose: (to: ThreadPlace) => void;
}) {
  const list = useRef<HTMLElement>(null);
  useEffect(
    () => list.current?.querySelector('[aria-current="true"]')?.scrollIntoView({ block: "nearest" }),
    [place.dump, place.process],
  );
  const isRepeated = (pid: number | null) =>
    pid !== null && dump.processes.filter((other) => other.pid === pid).length > 1;
  return (
    <nav class="dumped-processes" aria-label="Processes in the dump" ref={list}>
      {rankedProcesses(dump).map(({ name, pid, time, threads, blocked, index }) => (
        <button
          key={index}
          type="button"
          class="jump"
          title={plain(name ?? "")}
          aria-current={index === place.process}
          onClick={() => onChoose({ dump: place.dump, process: index, thread: null })}
        >
          <span class="clipped keep-end">
            <bdi>{plain(name ?? "unnamed")}</bdi>
          </span>
          <small>
            {pid !== null && `pid ${pid} · `}
            {isRepeated(pid) ? dayAndTime(time).slice(-8) : count(threads, "thread")}
            {blocked > 0 && <em> · {blocked} blocked</em>}
          </small>
        </button>
      ))}
    </nav>
  );
}

function Groups({
  session,
  dump,
  place,
  filter,
}: {
  session: Session;
  dump: ThreadDump;
  place: ThreadPlace;
  filter: string;
}) {
  const { data, error } = useLoaded<{ groups: StackGroup[] }>(session.url(`/threads/${place.dump}/${place.process}`));
  const [withIdle, setWithIdle] = useState(false);
  if (!data) return <div class="thread-groups">{error && <Problem>{error.message}</Problem>}</div>;
  const wanted = filter.trim().toLowerCase();
  const isChosen = ({ threads }: StackGroup) => threads.some(({ number }) => number === place.thread);
  const mentions = ({ threads, stack }: StackGroup) =>
    [...threads.map(({ name }) => name), ...stack.map(({ text }) => text)].some((text) =>
      text.toLowerCase().includes(wanted),
    );
  const shown = data.groups.filter((group) =>
    wanted ? mentions(group) : withIdle || group.state !== "idle" || isChosen(group),
  );
  const hidden = data.groups.reduce((sum, group) => sum + (shown.includes(group) ? 0 : group.threads.length), 0);
  return (
    <div class="thread-groups">
      {shown.map((group, index) => (
        <section key={group.threads[0]?.number}>
          {group.state !== shown[index - 1]?.state && <h3>{STATES[group.state]}</h3>}
          <ThreadCard
            session={session}
            group={group}
            chosen={isChosen(group)}
            elsewhere={
              group.waitsFor && group.waitsFor.process !== place.process
                ? dump.processes[group.waitsFor.process]?.name
                : null
            }
            onFollow={(process, thread) => openThread(session, { dump: place.dump, process, thread })}
          />
        </section>
      ))}
      {shown.length === 0 && (
        <Empty
          title={
            wanted
              ? "No thread has that name or frame"
              : hidden > 0
                ? "Every thread is idle"
                : "The dump has no stacks for this process"
          }
        />
      )}
      {hidden > 0 && !wanted && (
        <button type="button" class="button more" onClick={() => setWithIdle(true)}>
          Show {count(hidden, "idle thread")}
        </button>
      )}
    </div>
  );
}
