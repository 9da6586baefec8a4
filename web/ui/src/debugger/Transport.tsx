import type { Breakpoints } from "../model/breakpoints";
import type { Session } from "../model/session";
import { className, duration, number, plain } from "../model/words";
import { IconButton, Inferred, Menu } from "../shell/controls";
import { Legend } from "../timeline/Legend";
import { BreakpointMenu } from "./BreakpointMenu";

export function Transport({ session, breakpoints }: { session: Session; breakpoints: Breakpoints }) {
  const { viewport, cursor, filter } = session;
  return (
    <div class="bar transport">
      <span class="button-group">
        <IconButton icon="previousFinding" label="Previous finding" keys="P" onClick={() => session.runToFinding(-1)} />
        <IconButton icon="back" label="Step back" keys="←" onClick={() => session.step(-1)} />
        <IconButton icon="forward" label="Step forward" keys="→" onClick={() => session.step(1)} />
        <IconButton icon="nextFinding" label="Next finding" keys="N" onClick={() => session.runToFinding(1)} />
      </span>
      <CursorTime session={session} />
      <span class="button-group">
        <IconButton icon="runBack" label="Run back to a breakpoint" keys="B" onClick={() => breakpoints.run(-1)} />
        <BreakpointMenu session={session} breakpoints={breakpoints} />
        <IconButton icon="run" label="Run to a breakpoint" keys="R" onClick={() => breakpoints.run(1)} />
      </span>
      <span class="spacer" />
      <input
        type="search"
        class="filter"
        aria-label="Filter lanes"
        placeholder="Filter lanes"
        title="Stepping keeps to the lanes shown"
        value={filter.value}
        onInput={(event) => {
          filter.value = event.currentTarget.value;
        }}
      />
      <span class="button-group">
        <IconButton icon="zoomOut" label="Zoom out" keys="S" onClick={() => viewport.zoom(2, cursor.peek().micros)} />
        <IconButton icon="zoomIn" label="Zoom in" keys="W" onClick={() => viewport.zoom(0.5, cursor.peek().micros)} />
        <IconButton icon="fit" label="Fit the whole log" keys="F" onClick={() => viewport.fit()} />
      </span>
      <Menu label="Legend">
        <Legend />
      </Menu>
    </div>
  );
}

function CursorTime({ session }: { session: Session }) {
  return (
    <span class="cursor-time" role="timer" aria-label="Time at the cursor">
      {session.state.loaded.value.data?.at ?? "no clock"}
    </span>
  );
}

/** The event at or before the cursor, and why it happened. */
export function LastEvent({ session }: { session: Session }) {
  const { data, error } = session.state.loaded.value;
  const event = data?.event;
  const notice = session.notice.value || error?.message;
  const total = session.timeline.events.micros.length;
  return (
    <output class="last-event" aria-label="Last event">
      {notice && <span class="chip warning">{notice}</span>}
      {data && !event && (
        <small>{total > 0 ? "Before the first event." : "This capture shows no service events."}</small>
      )}
      {event && (
        <>
          <small>
            {number(event.step + 1)} / {number(total)}
          </small>
          <strong>{plain(className(event.name))}</strong>
          <span class="chip strong">{event.type}</span>
          <Inferred basis={event.basis} />
          <span class="why" title={plain(event.why)}>
            {plain(event.why)}
          </span>
          {data.micros - event.micros >= 1_000 && session.axis.timed && (
            <small>{duration((data.micros - event.micros) / 1_000)} ago</small>
          )}
        </>
      )}
    </output>
  );
}
