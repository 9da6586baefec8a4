import { useEffect, useMemo, useRef } from "preact/hooks";
import { useLoaded } from "../api/latest";
import type { Finding, Headline } from "../api/types";
import type { Session } from "../model/session";
import { count, number, plain, timeOfDay } from "../model/words";
import { Empty, IconButton, Problem, SeverityMark } from "../shell/controls";
import { FindingDetail } from "./FindingDetail";

interface Group {
  first: Headline;
  numbers: number[];
}

/** The repeats of each fingerprint; errors first, then in order of time. */
function grouped(findings: Headline[]): Group[] {
  const groups = new Map<string, Group>();
  findings.forEach((finding, index) => {
    const key = `${finding.severity} ${finding.fingerprint}`;
    const group = groups.get(key) ?? { first: finding, numbers: [] };
    group.numbers.push(index);
    groups.set(key, group);
  });
  const rank = ({ first }: Group) => ["error", "warning", "info"].indexOf(first.severity);
  return [...groups.values()].sort((a, b) => rank(a) - rank(b));
}

export function Findings({ session }: { session: Session }) {
  const groups = useMemo(() => grouped(session.overview.findings), [session]);
  if (groups.length === 0) return <NothingFound session={session} />;
  return (
    <ul class="findings">
      {groups.map((group) => (
        <GroupCard key={group.numbers[0]} session={session} group={group} />
      ))}
    </ul>
  );
}

function NothingFound({ session }: { session: Session }) {
  const { start, end } = session.overview.capture;
  return (
    <Empty title="No findings">
      <p>This capture shows no ANR, service crash, leak or refused start.</p>
      {start && (
        <p>
          Its log runs from {start} to {end}. If the problem came outside that time, reproduce it and run{" "}
          <code>adb bugreport</code> straight away.
        </p>
      )}
      <p class="suggestions">
        {["level:error", "is:crash", "is:anr", "ServiceRecord{"].map((query) => (
          <button key={query} type="button" class="button" onClick={() => session.search(query)}>
            <code>{query}</code>
          </button>
        ))}
      </p>
      <button
        type="button"
        class="button primary"
        onClick={() => {
          session.panel.value = "state";
        }}
      >
        See the services that were alive
      </button>
    </Empty>
  );
}

function GroupCard({ session, group: { first, numbers } }: { session: Session; group: Group }) {
  const position = numbers.indexOf(session.finding.value ?? -1);
  const open = position >= 0;
  const shown = session.overview.findings[numbers[position] ?? -1] ?? first;
  const card = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (open) card.current?.firstElementChild?.scrollIntoView({ block: "nearest" });
  }, [open]);
  const go = (to: number) => session.openFinding(numbers.at(to % numbers.length) ?? 0);
  const toggle = () => {
    if (open) session.finding.value = null;
    else go(0);
  };
  return (
    <li ref={card} class={`finding ${shown.severity}`}>
      <button type="button" class="finding-head" aria-expanded={open} onClick={toggle}>
        <SeverityMark severity={shown.severity} />
        <span>
          <strong>{plain(shown.title)}</strong>
          <small>{plain([shown.kind, timeOfDay(shown.time), shown.process].filter(Boolean).join(" · "))}</small>
        </span>
        {numbers.length > 1 && (
          <span class="badge" title={count(numbers.length, "repeat")}>
            ×{number(numbers.length)}
          </span>
        )}
      </button>
      {open && numbers.length > 1 && (
        <div class="repeats">
          Repeat {position + 1} of {number(numbers.length)}
          <IconButton icon="back" label="Previous repeat" onClick={() => go(position - 1)} />
          <IconButton icon="forward" label="Next repeat" onClick={() => go(position + 1)} />
        </div>
      )}
      {open && <LoadedDetail session={session} />}
    </li>
  );
}

function LoadedDetail({ session }: { session: Session }) {
  const { data, error } = useLoaded<Finding>(session.url(`/findings/${session.finding.value}`));
  if (error) return <Problem>{error.message}</Problem>;
  return data && <FindingDetail session={session} finding={data} />;
}
