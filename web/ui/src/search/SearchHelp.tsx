import type { Session } from "../model/session";

const EXAMPLES = [
  ['"Scheduling restart"', "A word or a phrase, anywhere in a line, as grep -iF"],
  ["tag=:ActivityManager level:warn", "An exact tag, at that level or above"],
  ["is:anr | is:crash", "Either kind of report"],
  ["service:Job -tag:chatty", "Lines that concern a service, without a tag"],
  ['message~:"start proc \\d+"', "A regular expression"],
  ["package:android age:5m", "An app's lines in the last five minutes of the log"],
  ['section:"dumpsys meminfo" total', "Inside a section of a bugreport"],
] as const;

export function SearchHelp({ session }: { session: Session }) {
  return (
    <div class="search-help">
      {EXAMPLES.map(([query, meaning]) => (
        <button key={query} type="button" class="jump" onClick={() => session.search(query)}>
          <code>{query}</code>
          <small>{meaning}</small>
        </button>
      ))}
      <small>Also process:, pid:, tid:, after:, before:, is:stacktrace, &amp; and parentheses.</small>
    </div>
  );
}
