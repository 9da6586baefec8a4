import { useLoaded } from "../api/latest";
import type { Hits, Line } from "../api/types";
import { LogView } from "../log/LogView";
import type { Session } from "../model/session";
import { number } from "../model/words";
import { SearchPane } from "../search/SearchPane";
import { type Tab, Tabs } from "../shell/controls";
import { ThreadsPane } from "../threads/ThreadsPane";

export function TextPane({ session }: { session: Session }) {
  const q = session.query.value;
  const hits = useLoaded<Hits<Line>>(q ? session.url("/search", { q, limit: 0 }) : null).data?.total;
  const pane = session.pane.value;
  const offered: Tab<typeof pane>[] = [
    ["log", session.hasLog ? "Log" : "Text"],
    ["search", "All hits", hits === undefined ? undefined : number(hits)],
  ];
  if (session.overview.threadDumps > 0) offered.push(["threads", "Threads"]);
  const choose = (chosen: typeof pane) =>
    session.jump(() => {
      session.pane.value = chosen;
    });
  const tabs = <Tabs label="Text" value={pane} tabs={offered} onChoose={choose} />;
  if (pane === "threads") return <ThreadsPane session={session} tabs={tabs} />;
  return pane === "log" ? (
    <LogView session={session} tabs={tabs} hits={hits} />
  ) : (
    <SearchPane session={session} tabs={tabs} />
  );
}
