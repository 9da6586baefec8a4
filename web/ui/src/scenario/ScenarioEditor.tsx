import { useState } from "preact/hooks";
import { ApiError, simulate } from "../api/client";
import type { Simulation } from "../api/types";
import { linkTo } from "../model/link";
import { plain } from "../model/words";
import { CopyButton } from "../shell/CopyButton";
import { Problem } from "../shell/controls";

const SYNTAX = [
  ["service … startForeground=onCreate", "calls startForeground there; onStartCommand+2s is 2 s into it"],
  ["service … onStartCommand=25s", "how long a callback holds the main thread"],
  ["service … foregroundType=dataSync", "as in the manifest"],
  ["app com.shop targetSdk=33 onCreate=3s", "the target level, and Application start-up"],
  ["at 5s com.shop stopService com.shop/.Sync", "also startService, bindService … as NAME, busy 10s"],
  ["at 5s background com.shop", "also foreground, kill, crash, forceStop"],
];

export function ScenarioEditor(props: { text: string; api: string | null; simulation?: Simulation; problem?: string }) {
  const { api, simulation } = props;
  const [text, setText] = useState(props.text);
  const [problem, setProblem] = useState(props.problem ?? "");
  // A mistake is reported beside the last good run, which stays on the timeline.
  const run = (level: string | null) =>
    simulate(text, level).then(
      () => {
        setProblem("");
        if (text !== props.text || level !== api) location.hash = linkTo({ api: level, scenario: text });
      },
      (failure) => setProblem(ApiError.of(failure).message),
    );
  return (
    <section class="scenario">
      <textarea
        aria-label="Scenario"
        spellcheck={false}
        rows={Math.min(
          18,
          text.split("\n").reduce((rows, line) => rows + 1 + Math.floor(line.length / 52), 1),
        )}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
        onKeyDown={(event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && run(api)}
      />
      {problem && <Problem>{plain(problem)}</Problem>}
      <div class="scenario-controls">
        <button type="button" class="button primary" title="Ctrl + Enter" onClick={() => run(api)}>
          Run
        </button>
        {simulation && (
          <select
            aria-label="Android version"
            value={simulation.apiLevel}
            onChange={(event) => run(event.currentTarget.value)}
          >
            {simulation.levels.toReversed().map(({ apiLevel, release }) => (
              <option key={apiLevel} value={apiLevel}>
                Android {release} (API {apiLevel})
              </option>
            ))}
          </select>
        )}
        <small class="spacer">{text !== props.text && "Edited, not yet run"}</small>
        <CopyButton label="Copy the scenario" text={text} />
      </div>
      <details class="folded syntax">
        <summary>What can I write?</summary>
        {SYNTAX.map(([example, meaning]) => (
          <p key={example}>
            <code>{example}</code> <small>{meaning}</small>
          </p>
        ))}
        <small>docs/scenarios.md has the rest.</small>
      </details>
    </section>
  );
}
