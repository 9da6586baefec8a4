import type { Overview } from "../api/types";
import { filterLog } from "../model/moves";
import type { Session } from "../model/session";
import { dayAndTime, plain } from "../model/words";
import { Empty, SeverityMark, Warnings } from "../shell/controls";
import { Jump } from "./Jump";
import { OtherFailures } from "./OtherFailures";

/** The places whose text was not understood. */
export function Unread({ session }: { session: Session }) {
  return (
    <>
      {session.overview.capture.unread.map((text) => (
        <Jump key={text.why} session={session} quote={text} class="warning-line">
          <SeverityMark severity="warning" /> {plain(text.why)}
        </Jump>
      ))}
    </>
  );
}

/** With unread text, a crash or a warning, this must not read as an all-clear. */
function titleWithNoFindings({ capture, otherFailures }: Overview): string {
  if (capture.unread.length > 0) return "Some text was not understood, so a failure may be hidden in it";
  if (otherFailures.length > 0) return "No service findings, but there are crashes";
  return capture.warnings.length > 0 ? "No findings, but read the warnings" : "No findings";
}

export function NothingFound({ session }: { session: Session }) {
  const { start, end, warnings, unread } = session.overview.capture;
  const showState = () => {
    session.panel.value = "state";
  };
  return (
    <div class="side-scroll">
      <Empty title={titleWithNoFindings(session.overview)}>
        <Unread session={session} />
        <Warnings warnings={warnings.filter((warning) => !unread.some(({ why }) => why === warning))} />
        {warnings.length === 0 && <p>ServiceScope recognised no ANR, service crash, leak or refused start here.</p>}
        {start && (
          <p>
            The capture runs from {dayAndTime(start)} to {dayAndTime(end)}. If the problem came outside that time,
            reproduce it and run <code>adb bugreport</code> straight away.
          </p>
        )}
        {session.lanes.groups.length > 0 && <p>To see what one app was doing, choose it under "All apps" above.</p>}
        <p class="suggestions">
          {session.hasText &&
            ["level:error", "is:crash", "is:anr"].map((query) => (
              <button key={query} type="button" class="button" onClick={() => filterLog(session, query)}>
                <code>{query}</code>
              </button>
            ))}
          <button type="button" class="button" onClick={showState}>
            See what was alive
          </button>
        </p>
      </Empty>
      <OtherFailures session={session} />
    </div>
  );
}
