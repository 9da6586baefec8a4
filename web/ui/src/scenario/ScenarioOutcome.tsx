import type { Simulation } from "../api/types";
import { linkTo } from "../model/link";
import { openFinding } from "../model/moves";
import type { Session } from "../model/session";
import { plain } from "../model/words";
import { SeverityMark } from "../shell/controls";

type Level = Simulation["levels"][number];

const outcomeOf = ({ failures }: Level) => failures?.join(", ") || "no failure";

/** Neighbouring levels that end alike, newest first. */
function stretchesOf(levels: Level[]): { oldest: Level; newest: Level }[] {
  const stretches: { oldest: Level; newest: Level }[] = [];
  for (const level of levels.filter(({ failures }) => failures !== null)) {
    const last = stretches[0];
    if (last && outcomeOf(last.newest) === outcomeOf(level)) last.newest = level;
    else stretches.unshift({ oldest: level, newest: level });
  }
  return stretches;
}

/** What went wrong on the chosen level, and how the same scenario ends on the others. */
export function ScenarioOutcome({
  session,
  simulation,
  text,
}: {
  session: Session;
  simulation: Simulation;
  text: string;
}) {
  const { apiLevel, levels } = simulation;
  const { findings } = session.overview;
  const stretches = stretchesOf(levels);
  return (
    <>
      <section aria-label="Outcome">
        <h3>On Android {levels.find((level) => level.apiLevel === apiLevel)?.release}</h3>
        {findings.length === 0 && <p class="fix">This scenario ends with no ANR, crash, leak or refusal.</p>}
        {findings.map(({ kind, severity, title, micros, time, process }, index) => (
          <button
            key={`${index} ${micros}`}
            type="button"
            class="jump finding-row"
            onClick={() => openFinding(session, index)}
          >
            <SeverityMark severity={severity} />
            <span>{plain(title)}</span>
            <span />
            <small>{plain([`${kind} at ${time}`, process].filter(Boolean).join(" · "))}</small>
          </button>
        ))}
      </section>
      {stretches.length > 0 && (
        <section aria-label="Other versions">
          <h3>On each version</h3>
          {stretches.map(({ oldest, newest }) => (
            <a
              key={newest.apiLevel}
              class="jump row version"
              aria-current={oldest.apiLevel <= apiLevel && apiLevel <= newest.apiLevel}
              href={linkTo({ api: newest.apiLevel, scenario: text })}
            >
              <span>Android {oldest === newest ? newest.release : `${oldest.release} to ${newest.release}`}</span>
              <span class={newest.failures?.length ? "fails" : "passes"}>{outcomeOf(newest)}</span>
            </a>
          ))}
        </section>
      )}
    </>
  );
}
