import { useState } from "preact/hooks";
import type { ListedProcess, ProcessState, State } from "../api/types";
import { Jump } from "../findings/Jump";
import { filterLog } from "../model/moves";
import type { Session } from "../model/session";
import { className, count, number, plain, quoted } from "../model/words";
import { Inferred } from "../shell/controls";

const AT_FIRST = 6;

/** The processes alive at the cursor: why each is, and the chain of clients that keep it. */
export function Processes({ session, state: { processes, processesMatching } }: { session: Session; state: State }) {
  const [all, setAll] = useState(false);
  if (processes.length === 0) return null;
  const shown = all ? processes : processes.slice(0, AT_FIRST);
  const more = () => (all ? session.showMoreRecords() : setAll(true));
  return (
    <section aria-label="Processes">
      <h3>
        {count(processesMatching, "process", "processes")} alive{" "}
        {session.timeline.dumpedAt !== null && processes.every(({ chain }) => chain.length === 0) && (
          <small>go to the dump to see why</small>
        )}
      </h3>
      {shown.map((process) => (
        <div key={process.pid} class="record process">
          <div class="record-head">
            <button
              type="button"
              class="record-name"
              title="Show its log lines"
              onClick={() =>
                filterLog(session, process.process ? `process=:${quoted(process.process)}` : `pid:${process.pid}`)
              }
            >
              <strong>{plain(process.process ?? "unnamed")}</strong> <small>{process.pid}</small>
            </button>
            <Reason session={session} entry={process.chain[0]} />
            <Inferred basis={process.basis} />
          </div>
          <Clients session={session} process={process} />
        </div>
      ))}
      {shown.length < processesMatching && (
        <button type="button" class="button more" onClick={more}>
          {number(processesMatching - shown.length)} more
        </button>
      )}
    </section>
  );
}

function Reason({ session, entry }: { session: Session; entry: ListedProcess | undefined }) {
  return entry ? (
    <Jump session={session} quote={entry.evidence[0]} class="chip strong">
      {plain(entry.reason)}
    </Jump>
  ) : null;
}

function Clients({ session, process: { chain, keptBy } }: { session: Session; process: ProcessState }) {
  return (
    <ol class="clients">
      {chain.map(({ pid, through }, index) => {
        const client = chain[index + 1];
        const name = client?.process ?? (index === 0 ? keptBy : through && "another process");
        return (
          name && (
            <li key={pid} style={{ marginLeft: `${8 + 12 * index}px` }}>
              kept by <strong>{plain(name)}</strong>
              {through && <span title={plain(through)}> through {plain(className(through))}</span>}{" "}
              <Reason session={session} entry={client} />
            </li>
          )
        );
      })}
    </ol>
  );
}
