import { useEffect, useRef, useState } from "preact/hooks";
import { useLoaded } from "../api/latest";
import type { Finding, FindingGroup, Headline, Overview } from "../api/types";
import { openFinding } from "../model/moves";
import type { Session } from "../model/session";
import { count, dayAndTime, number, plain } from "../model/words";
import { IconButton, Problem, SeverityMark, Warnings } from "../shell/controls";
import { FindingDetail } from "./FindingDetail";
import { NothingFound, Unread } from "./NothingFound";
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
          <Warnings warnings={aboutBuildFiles(session.overview)} />
          <LoadedDetail session={session} number={open} headline={headline} />
        </article>
      )}
    </>
  );
}

/** An app or a mapping that could not be used would otherwise seem to have changed nothing. */
function aboutBuildFiles({ files, capture: { sources, warnings } }: Overview): string[] {
  const unlisted = files.filter((file) => !sources.some(({ name }) => name.startsWith(file.name)));
  return warnings.filter((warning) => unlisted.some(({ name }) => warning.includes(name)));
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
