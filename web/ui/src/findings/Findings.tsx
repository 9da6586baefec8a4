import { useEffect, useRef, useState } from "preact/hooks";
import { useLoaded } from "../api/latest";
import type { Finding, FindingGroup, Headline, Overview } from "../api/types";
import { filterLog, openFinding } from "../model/moves";
import type { Session } from "../model/session";
import { count, dayAndTime, number, plain } from "../model/words";
import { Empty, IconButton, Problem, SeverityMark, Warnings } from "../shell/controls";
import { FindingDetail } from "./FindingDetail";
import { Jump } from "./Jump";
import { OtherFailures } from "./OtherFailures";

/** The list stays in view above the open finding. */
export function Findings({ session }: { session: Session }) {
  const { ranking: groups, findings, otherFailures } = session.overview;
  const open = session.finding.value;
  const headline = findings[open ?? -1];
  const group = groups.find(({ fingerprint }) => fingerprint === headline?.fingerprint);
  if (groups.length === 0) return <NothingFound session={session} />;
  return (
    <>
      {session.overview.capture.unread.length > 0 && (
        <details class="folded unread">
          <summary>Some text was not understood, so there may be more</summary>
          <Unread session={session} />
        </details>
      )}
      {(groups.length > 1 || otherFailures.length > 0 || !group) && <FindingList session={session} open={group} />}
      {headline && group && open !== null && (
        <article key={open} class="side-scroll finding" aria-label="Finding">
          <h2>
            <SeverityMark severity={headline.severity} /> {plain(headline.title)}
          </h2>
          <p class="finding-facts">
            {plain([headline.kind, headline.time, headline.process].filter(Boolean).join(" · "))}
          </p>
          <Repeats session={session} open={open} />
          {headline.outsideLog && <Warnings warnings={[headline.outsideLog]} />}
          <LoadedDetail session={session} number={open} headline={headline} />
        </article>
      )}
    </>
  );
}

/** Notes about other apps are folded, unless there are only notes. */
function FindingList({ session, open }: { session: Session; open: FindingGroup | undefined }) {
  const { ranking: groups, findings } = session.overview;
  const [withNotes, setWithNotes] = useState(false);
  const unfolded = groups.filter(({ folded }) => !folded);
  const shown =
    withNotes || findings.every(({ severity }) => severity === "info") || (open && !unfolded.includes(open))
      ? groups
      : unfolded;
  const list = useRef<HTMLElement>(null);
  useEffect(() => list.current?.querySelector('[aria-current="true"]')?.scrollIntoView({ block: "nearest" }), [open]);
  return (
    <nav class="finding-list" aria-label="Findings" ref={list}>
      {shown.map((group) => {
        const finding = findings[group.finding];
        return (
          finding && (
            <button
              key={group.finding}
              type="button"
              class="jump finding-row"
              aria-current={group === open}
              title={plain(finding.title)}
              onClick={() => openFinding(session, group.finding)}
            >
              <SeverityMark severity={finding.severity} />
              <span class="clipped">{plain(finding.title)}</span>
              <span>{group.count > 1 && <span class="badge">×{number(group.count)}</span>}</span>
              <small class="clipped">
                {plain(
                  [dayAndTime(finding.time), finding.outsideLog && "outside the log", finding.kind, finding.process]
                    .filter(Boolean)
                    .join(" · "),
                )}
              </small>
            </button>
          )
        );
      })}
      {shown.length < groups.length && (
        <button type="button" class="jump fold" onClick={() => setWithNotes(true)}>
          Show {count(groups.length - shown.length, "note")} on other apps
        </button>
      )}
      <OtherFailures session={session} folded />
    </nav>
  );
}

function Repeats({ session, open }: { session: Session; open: number }) {
  const { findings } = session.overview;
  const repeats = [...findings.keys()].filter((other) => findings[other]?.fingerprint === findings[open]?.fingerprint);
  const position = repeats.indexOf(open);
  const go = (to: number) => openFinding(session, repeats.at(to % repeats.length) ?? open);
  return repeats.length < 2 ? null : (
    <div class="repeats">
      Repeat {position + 1} of {number(repeats.length)}
      <IconButton icon="back" label="Previous repeat" onClick={() => go(position - 1)} />
      <IconButton icon="forward" label="Next repeat" onClick={() => go(position + 1)} />
    </div>
  );
}

function LoadedDetail({ session, number, headline }: { session: Session; number: number; headline: Headline }) {
  const { data, error } = useLoaded<Finding>(session.url(`/findings/${number}`));
  if (error) return <Problem>{error.message}</Problem>;
  return data && <FindingDetail session={session} finding={data} thread={headline.thread} />;
}

function Unread({ session }: { session: Session }) {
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

function NothingFound({ session }: { session: Session }) {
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
