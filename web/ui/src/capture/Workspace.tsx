import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useMemo } from "preact/hooks";
import type { Params } from "../api/client";
import { Inspector } from "../debugger/Inspector";
import { KeyHelp, listenForKeys } from "../debugger/keys";
import { LastEvent, Transport } from "../debugger/Transport";
import { record, restore } from "../model/link";
import type { Session } from "../model/session";
import { count } from "../model/words";
import { SearchBox } from "../search/SearchBox";
import { type Tab, Tabs } from "../shell/controls";
import { Header } from "../shell/Header";
import { Splitter } from "../shell/Splitter";
import { heightFor, TimelineView } from "../timeline/TimelineView";
import { AppFocus } from "./AppFocus";
import { ContentsPanel } from "./ContentsPanel";
import { TextPane } from "./TextPane";

const TIMELINE_SHARE = 48;

interface Props {
  session: Session;
  /** Names the capture or the scenario in a link. */
  subject: Params;
  link: URLSearchParams;
  name: string;
  actions?: ComponentChildren;
  /** The name and the badge of the side panel's first tab, which shows the children. */
  tab: [string, string?];
  children: ComponentChildren;
}

/** The side panel, the timeline and the text of one capture or scenario. */
export function Workspace({ session, subject, link, name, actions, tab, children }: Props) {
  const sideShare = useSignal(33);
  useMemo(() => restore(session, link), [session, link]);
  useLayoutEffect(() => record(session, subject), [session, subject, link]);
  useEffect(() => session.connect(), [session]);
  useEffect(() => listenForKeys(session), [session]);
  useEffect(() => {
    document.title = `${name} · ServiceScope`;
  }, [name]);
  const { apiLevel } = session.overview.capture;
  return (
    <>
      <Header>
        <h1 class="capture-name" title={name}>
          {name}
        </h1>
        {apiLevel !== null && <span class="chip">API {apiLevel}</span>}
        <AppFocus session={session} />
        <Query session={session} />
        {actions}
        <KeyHelp />
      </Header>
      <main class="workspace">
        <aside class="side" style={{ width: `${sideShare.value}%` }}>
          <SidePanel session={session} tab={tab}>
            {children}
          </SidePanel>
        </aside>
        <Splitter label="Width of the side panel" share={sideShare} vertical />
        <Stage session={session} />
      </main>
    </>
  );
}

function Query({ session }: { session: Session }) {
  // Typing amends a query; only its first letters are a place to come back from.
  const search = (query: string) =>
    !query.trim() === !session.query.peek() ? session.search(query) : session.jump(() => session.search(query));
  return <SearchBox label="Search this capture" value={session.query.value} onSearch={search} session={session} />;
}

function SidePanel({ session, tab, children }: Pick<Props, "session" | "tab" | "children">) {
  const { capture, files } = session.overview;
  const panel = session.panel.value;
  const tabs: Tab<typeof panel>[] = [
    ["findings", ...tab],
    ["state", "State at cursor"],
  ];
  const warnings = capture.warnings.length;
  if (files.length > 0) tabs.push(["contents", "Contents", warnings > 0 ? count(warnings, "warning") : undefined]);
  const choose = (chosen: typeof panel) => {
    session.panel.value = chosen;
  };
  return (
    <>
      <div class="bar">
        <Tabs label="Side panel" value={panel} tabs={tabs} onChoose={choose} />
      </div>
      <div class="side-body" role="tabpanel" hidden={panel !== "findings"}>
        {children}
      </div>
      {panel !== "findings" && (
        <div key={panel} class="side-body" role="tabpanel">
          {panel === "state" ? <Inspector session={session} /> : <ContentsPanel session={session} />}
        </div>
      )}
    </>
  );
}

function Stage({ session }: { session: Session }) {
  const { timeline } = session;
  // A trace has no lines, but its events can be searched.
  const hasText = session.hasText || session.query.value !== "";
  const share = useSignal(TIMELINE_SHARE);
  // Until the user drags the splitter, a few lanes leave the room to the log.
  const height =
    share.value === TIMELINE_SHARE
      ? `min(${share.value}%, ${heightFor(session.rows.most.value)}px)`
      : `${share.value}%`;
  const timed = timeline.services.length > 0 || timeline.logFrom !== timeline.logTo;
  const open = session.lanesOpen.value || !session.hasText;
  return (
    <div class="stage">
      {timed && (
        <section
          class={open ? "replay open" : "replay"}
          aria-label="Timeline"
          style={{ height: open ? (hasText ? height : "100%") : "auto" }}
        >
          <Transport session={session} />
          {open && <TimelineView session={session} />}
          <LastEvent session={session} noticeOnly={!open} />
        </section>
      )}
      {timed && open && hasText && <Splitter label="Height of the timeline" share={share} />}
      {(hasText || !timed) && <TextPane session={session} />}
    </div>
  );
}
