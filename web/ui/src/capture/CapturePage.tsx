import { useSignal } from "@preact/signals";
import { useEffect, useMemo, useState } from "preact/hooks";
import { ApiError, captureUrl, get } from "../api/client";
import { useLoaded } from "../api/latest";
import type { Hits, Line, Overview, Timeline } from "../api/types";
import { Inspector } from "../debugger/Inspector";
import { listenForKeys } from "../debugger/keys";
import { LastEvent, Transport } from "../debugger/Transport";
import { Findings } from "../findings/Findings";
import { LogView } from "../log/LogView";
import { Breakpoints } from "../model/breakpoints";
import { LIBRARY_LINK, record, restore } from "../model/link";
import { Session } from "../model/session";
import { captureName, count, number, plain } from "../model/words";
import { SearchPane } from "../search/SearchPane";
import { Empty, Problem, Tabs } from "../shell/controls";
import { Header } from "../shell/Header";
import { Splitter } from "../shell/Splitter";
import { TimelineView } from "../timeline/TimelineView";
import { CaptureFacts } from "./CaptureFacts";
import { CaptureHeader } from "./CaptureHeader";

async function open(id: string, link: URLSearchParams): Promise<Session> {
  const [overview, timeline] = await Promise.all([
    get<Overview>(captureUrl(id)),
    get<Timeline>(captureUrl(id, "/timeline")),
  ]);
  const session = new Session(overview, timeline);
  restore(session, link);
  return session;
}

export function CapturePage({ id, link }: { id: string; link: URLSearchParams }) {
  const [opened, setOpened] = useState<Session | ApiError | null>(null);
  useEffect(() => void open(id, link).catch(ApiError.of).then(setOpened), [id, link]);
  if (opened instanceof Session) return <Workspace session={opened} />;
  return (
    <>
      <Header />
      <main class="library">
        {opened ? (
          <Problem>
            {plain(opened.message)} <a href={LIBRARY_LINK}>Open the library</a>
          </Problem>
        ) : (
          <Empty title="Reading the capture…">
            <progress aria-label="Reading the capture" />
          </Empty>
        )}
      </main>
    </>
  );
}

function Workspace({ session }: { session: Session }) {
  const breakpoints = useMemo(() => new Breakpoints(session), [session]);
  const sideShare = useSignal(33);
  const timelineShare = useSignal(
    Math.min(54, 26 + 4 * session.lanes.groups.flatMap((group) => [group, ...group.children]).length),
  );
  useEffect(() => {
    document.title = `${captureName(session.overview)} · ServiceScope`;
    const stops = [session.connect(), record(session), listenForKeys(session, breakpoints)];
    return () => {
      for (const stop of stops) stop();
    };
  }, [session, breakpoints]);
  return (
    <>
      <CaptureHeader session={session} />
      <main class="workspace">
        <aside class="side" style={{ width: `${sideShare.value}%` }}>
          <SidePanel session={session} />
        </aside>
        <Splitter label="Width of the side panel" share={sideShare} vertical />
        <div class="stage">
          {(session.timeline.services.length > 0 || session.timeline.logFrom !== session.timeline.logTo) && (
            <>
              <section class="replay" aria-label="Timeline" style={{ height: `${timelineShare.value}%` }}>
                <Transport session={session} breakpoints={breakpoints} />
                <TimelineView session={session} />
                <LastEvent session={session} />
              </section>
              <Splitter label="Height of the timeline" share={timelineShare} />
            </>
          )}
          <TextPane session={session} />
        </div>
      </main>
    </>
  );
}

function SidePanel({ session }: { session: Session }) {
  const { findings, capture } = session.overview;
  const panel = session.panel.value;
  return (
    <>
      <div class="bar">
        <Tabs
          label="Side panel"
          value={session.panel}
          tabs={[
            ["findings", "Findings", number(findings.length)],
            ["state", "State at cursor"],
            ["capture", "Capture", capture.warnings.length > 0 ? count(capture.warnings.length, "warning") : undefined],
          ]}
        />
      </div>
      <div class="side-body" role="tabpanel" hidden={panel !== "findings"}>
        <Findings session={session} />
      </div>
      {panel !== "findings" && (
        <div class="side-body" role="tabpanel">
          {panel === "state" ? <Inspector session={session} /> : <CaptureFacts session={session} />}
        </div>
      )}
    </>
  );
}

function TextPane({ session }: { session: Session }) {
  const q = session.query.value.trim() ? session.query.value : "";
  const total = useLoaded<Hits<Line>>(q ? session.url("/search", { q, limit: 0 }) : null).data?.total;
  const tabs = (
    <Tabs
      label="Text"
      value={session.pane}
      tabs={[
        ["log", "Log"],
        ["search", "Search", total === undefined ? undefined : number(total)],
      ]}
    />
  );
  const pane = session.pane.value;
  return (
    <>
      {pane === "log" && <LogView session={session} tabs={tabs} />}
      <SearchPane session={session} tabs={pane === "search" ? tabs : null} />
    </>
  );
}
