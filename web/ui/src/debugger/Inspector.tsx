import type { ServiceState, State } from "../api/types";
import { Jump } from "../findings/Jump";
import type { Session } from "../model/session";
import { className, count, duration, number, plain, timeOfDay } from "../model/words";
import { FilterBox, Inferred, Problem } from "../shell/controls";
import { Bindings } from "./Bindings";
import { timerName } from "./fields";
import { Processes } from "./Processes";
import { RecordFields, RecordRow } from "./ServiceRecord";

export function Inspector({ session }: { session: Session }) {
  const filter = (text: string) => {
    session.stateFilter.value = text;
  };
  const { dumpedAt } = session.timeline;
  return (
    <>
      <div class="side-top">
        <FilterBox label="Filter processes and services" value={session.stateFilter.value} onChange={filter} />
        {dumpedAt !== null && (
          <button
            type="button"
            class="button"
            title="The moment at which the system listed its services and processes"
            onClick={() => session.jump(() => session.seek(dumpedAt))}
          >
            Go to the dump
          </button>
        )}
      </div>
      <Records session={session} />
    </>
  );
}

function Records({ session }: { session: Session }) {
  const { data: state, error } = session.state.loaded.value;
  if (error) return <Problem>{error.message}</Problem>;
  if (!state) return null;
  const hidden = state.matching - state.services.length;
  const narrowed = session.app.value !== null || session.stateFilter.value !== "";
  return (
    <div class="side-scroll padded">
      {state.event?.micros === state.micros && session.cursor.peek().step !== null && (
        <LastStep session={session} state={state} />
      )}
      <Running services={state.services} />
      <Processes session={session} state={state} />
      <h3>
        {count(state.matching, "service")} alive {narrowed && <small>of {number(state.alive)} on the device</small>}
      </h3>
      {state.services.map((record) => (
        <RecordRow key={record.service} session={session} record={record} />
      ))}
      {state.alive === 0 && (
        <small>Stock logs show little of a service's life. The services dump in a bugreport lists them all.</small>
      )}
      {hidden > 0 && (
        <button type="button" class="button more" onClick={() => session.showMoreRecords()}>
          {number(hidden)} more
        </button>
      )}
      <Bindings services={state.services} />
    </div>
  );
}

function LastStep({ session, state: { event, before, after } }: { session: Session; state: State }) {
  if (!event) return null;
  const record = after ?? before;
  return (
    <section class="last-step" aria-label="Last step">
      <h3>
        Last step <small>{timeOfDay(event.time)}</small>
      </h3>
      <p class="chips">
        <strong title={plain(event.name)}>{plain(className(event.name))}</strong>
        <span class="chip strong">{event.type}</span>
        {event.durationMs !== null && <span class="chip">{duration(event.durationMs)}</span>}
        <Inferred basis={event.basis} />
        {!before !== !after && <span class="chip changed">{after ? "new record" : "record gone"}</span>}
      </p>
      <p>{plain(event.why)}</p>
      {event.evidence.slice(0, 2).map((quote) => (
        <Jump key={`${quote.source} ${quote.row}`} session={session} quote={quote} class="evidence">
          <code>{plain(quote.text.trim())}</code>
        </Jump>
      ))}
      {record && <RecordFields session={session} record={record} before={after && before} />}
    </section>
  );
}

function Running({ services }: { services: ServiceState[] }) {
  const busy = services.filter(({ executing, deadlines }) => executing !== null || deadlines.length > 0);
  return busy.length === 0 ? null : (
    <section>
      <h3>Executing services and timers</h3>
      {busy.map(({ service, name, executing, deadlines }) => (
        <div key={service} class="running">
          <strong title={plain(name)}>{plain(className(name))}</strong>{" "}
          {executing && <span class="chip">executing {executing}</span>}
          {deadlines.map(({ type, limitMs, leftMs, why }) => (
            <div key={type} class={`timer ${leftMs !== null && leftMs <= 0 ? "overdue" : ""}`} title={plain(why)}>
              <span>{timerName(type)}</span>
              {limitMs !== null && leftMs !== null && (
                <progress aria-label="Time used" max={limitMs} value={limitMs - leftMs} />
              )}
              <span>
                {leftMs === null
                  ? "time left unknown"
                  : `${duration(Math.abs(leftMs))} ${leftMs < 0 ? "overdue" : "left"}`}
              </span>
            </div>
          ))}
        </div>
      ))}
    </section>
  );
}
