import { useEffect, useMemo, useState } from "preact/hooks";
import { ApiError, simulate } from "../api/client";
import type { Headline, Simulation } from "../api/types";
import { loadCapture } from "../capture/CapturePage";
import { Workspace } from "../capture/Workspace";
import { Session } from "../model/session";
import { Header } from "../shell/Header";
import { ScenarioEditor } from "./ScenarioEditor";
import { ScenarioOutcome } from "./ScenarioOutcome";

interface Played {
  session: Session;
  simulation: Simulation;
}

/** A failure is flagged on the timeline, and run to, as a finding is. */
function asHeadline({ type, detail, ...rest }: Simulation["failures"][number]): Headline {
  const severity = type === "anr" || type === "crash" ? "error" : "warning";
  return { ...rest, kind: type, severity, title: detail, fingerprint: "", app: null, outsideLog: null, thread: null };
}

async function play(text: string, api: string | null): Promise<Played> {
  const simulation = await simulate(text, api);
  const [overview, timeline] = await loadCapture(simulation.id);
  const defaultCursor = simulation.failures[0]?.micros ?? timeline.defaultCursor;
  const findings = simulation.failures.map(asHeadline);
  return { simulation, session: new Session({ ...overview, findings }, { ...timeline, defaultCursor }) };
}

/** The scenario is in the link itself, so Back undoes an edit, and nothing is stored. */
export function ScenarioPage({ text, api, link }: { text: string; api: string | null; link: URLSearchParams }) {
  const [played, setPlayed] = useState<Played | ApiError | null>(null);
  const subject = useMemo(() => ({ api, scenario: text }), [api, text]);
  useEffect(() => void play(text, api).catch(ApiError.of).then(setPlayed), [text, api]);
  if (played === null || played instanceof ApiError) {
    return (
      <>
        <Header />
        <main class="page">{played && <ScenarioEditor text={text} api={api} problem={played.message} />}</main>
      </>
    );
  }
  return (
    <Workspace session={played.session} subject={subject} link={link} name="Scenario" tab={["Scenario"]}>
      <div class="side-scroll padded">
        <ScenarioEditor text={text} api={api} simulation={played.simulation} />
        <ScenarioOutcome text={text} {...played} />
      </div>
    </Workspace>
  );
}
