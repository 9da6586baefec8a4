import { useState } from "preact/hooks";
import type { ProcessState, State } from "../api/types";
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
        {session.timeline.dumpedAt !== null && processes.every(({ reason }) => reason === null) && (
          <small>the dump says why</small>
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
            <Reason session={session} process={process} />
            <Inferred basis={process.basis} />
          </div>
          <Clients session={session} chain={[process, ...(process.clients ?? [])]} />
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

function Reason({ session, process: { reason, quote } }: { session: Session; process: ProcessState }) {
  return reason === null ? null : (
    <Jump session={session} quote={quote} class="chip strong">
      {plain(reason)}
    </Jump>
  );
}

function Clients({ session, chain }: { session: Session; chain: ProcessState[] }) {
  return (
    <ol class="clients">
      {chain.map(({ pid, keptBy, through }, index) => {
        const client = chain[index + 1];
        return (
          keptBy && (
            <li key={pid}>
              kept by <strong>{plain(keptBy)}</strong>
              {through && <span title={plain(through)}> through {plain(className(through))}</span>}{" "}
              {client && <Reason session={session} process={client} />}
            </li>
          )
        );
      })}
    </ol>
  );
}
