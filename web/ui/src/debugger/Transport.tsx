import { useState } from "preact/hooks";
import { goToTime, runToFinding } from "../model/moves";
import type { Session } from "../model/session";
import { className, duration, number, plain } from "../model/words";
import { FilterBox, IconButton, Inferred, Menu } from "../shell/controls";
import { Legend } from "../timeline/Legend";
import { BreakpointMenu } from "./BreakpointMenu";

export function Transport({ session }: { session: Session }) {
  const { breakpoints, lanesOpen } = session;
  return (
    <div class="bar transport">
      <span class="button-group">
        <IconButton
          icon="previousFinding"
          label="Previous finding"
          keys="P"
          onClick={() => runToFinding(session, -1)}
        />
        <IconButton icon="back" label="Step back" keys="←" onClick={() => session.step(-1)} />
        <IconButton icon="forward" label="Step forward" keys="→" onClick={() => session.step(1)} />
        <IconButton icon="nextFinding" label="Next finding" keys="N" onClick={() => runToFinding(session, 1)} />
      </span>
      <CursorTime session={session} />
      <span class="button-group">
        <IconButton icon="runBack" label="Run back to a breakpoint" keys="B" onClick={() => breakpoints.run(-1)} />
        <BreakpointMenu session={session} />
        <IconButton icon="run" label="Run to a breakpoint" keys="R" onClick={() => breakpoints.run(1)} />
      </span>
      <span class="spacer" />
      {(lanesOpen.value || !session.hasText) && <LaneControls session={session} />}
      {session.hasText && (
        <button
          type="button"
          class="header-button"
          aria-expanded={lanesOpen.value}
          title="Fold or unfold the timeline (T)"
          onClick={() => {
            lanesOpen.value = !lanesOpen.value;
          }}
        >
          {lanesOpen.value ? "Hide" : "Show the timeline"}
        </button>
      )}
    </div>
  );
}

function LaneControls({ session: { viewport, cursor, rows } }: { session: Session }) {
  const filter = (text: string) => {
    rows.filter.value = text;
  };
  return (
    <>
      <FilterBox label="Filter lanes" value={rows.filter.value} onChange={filter} />
      <span class="button-group">
        <IconButton icon="zoomOut" label="Zoom out" keys="S" onClick={() => viewport.zoom(2, cursor.peek().micros)} />
        <IconButton icon="zoomIn" label="Zoom in" keys="W" onClick={() => viewport.zoom(0.5, cursor.peek().micros)} />
        <IconButton icon="fit" label="Fit the whole log" keys="F" onClick={() => viewport.fit()} />
      </span>
      <Menu label="Legend">
        <Legend />
      </Menu>
    </>
  );
}

/** Shows the cursor's time, and takes one to go to. */
function CursorTime({ session }: { session: Session }) {
  const [typed, setTyped] = useState<string | null>(null);
  const time = session.state.loaded.value.data?.at ?? "";
  const key = (event: KeyboardEvent) => {
    if (event.key === "Enter" && typed?.trim()) void goToTime(session, typed.trim());
    if (event.key === "Enter" || event.key === "Escape") (event.target as HTMLElement).blur();
  };
  return (
    <input
      class="cursor-time"
      aria-label="Time at the cursor"
      title="Type a time to go to (G)"
      placeholder={session.axis.timed ? "09:14:40" : "no clock"}
      disabled={!session.axis.timed}
      spellcheck={false}
      style={{ width: `calc(${Math.max(12, time.length)}ch + 14px)` }}
      value={typed ?? time}
      onInput={(event) => setTyped(event.currentTarget.value)}
      onKeyDown={key}
      onBlur={() => setTyped(null)}
    />
  );
}

/** The event at or before the cursor, and why it happened. */
export function LastEvent({ session, noticeOnly }: { session: Session; noticeOnly: boolean }) {
  const { data, error } = session.state.loaded.value;
  const event = noticeOnly ? null : data?.event;
  const notice = session.notice.value || error?.message;
  const total = session.timeline.events.micros.length;
  if (noticeOnly && !notice) return null;
  return (
    <output class="last-event" aria-label="Last event">
      {notice && <span class="chip warning">{notice}</span>}
      {data && !event && !noticeOnly && (
        <small>{total > 0 ? "No service event before the cursor." : "This capture shows no service events."}</small>
      )}
      {data && event && (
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
