import { useMemo, useState } from "preact/hooks";
import { focusOn } from "../model/moves";
import type { Session } from "../model/session";
import { count, plain } from "../model/words";
import { FilterBox, IconButton, Menu } from "../shell/controls";

const LISTED = 200;

/** The apps with their numbers of findings: those with findings first, then the busiest. */
function appsOf({ lanes, overview }: Session): [string, number][] {
  const apps = new Map<string, number>();
  for (const { app } of overview.findings) if (app) apps.set(app, (apps.get(app) ?? 0) + 1);
  for (const { app } of lanes.groups.flatMap((group) => [group, ...group.children])) {
    if (app && !apps.has(app)) apps.set(app, 0);
  }
  return [...apps];
}

/** Chooses the app that the timeline, the log and the state keep to. */
export function AppFocus({ session }: { session: Session }) {
  const apps = useMemo(() => appsOf(session), [session]);
  const [filter, setFilter] = useState("");
  const app = session.app.value;
  if (apps.length === 0) return null;
  const matching = apps.filter(([name]) => name.toLowerCase().includes(filter.trim().toLowerCase()));
  const choose = (event: Event, name: string | undefined) => {
    event.preventDefault();
    (event.currentTarget as HTMLElement).closest("details")?.removeAttribute("open");
    if (name) focusOn(session, name);
    setFilter("");
  };
  return (
    <fieldset class={app ? "button-group app-focus focused" : "button-group app-focus"} aria-label="App in focus">
      <Menu label={<span class="clipped">{app ? plain(app) : "All apps"}</span>}>
        <form onSubmit={(event) => choose(event, matching[0]?.[0] ?? filter.trim())}>
          <FilterBox label="Find an app" value={filter} onChange={setFilter} />
        </form>
        <div class="app-list">
          {matching.slice(0, LISTED).map(([name, findings]) => (
            <button
              key={name}
              type="button"
              class="jump row"
              aria-current={name === app}
              onClick={(event) => choose(event, name)}
            >
              <span class="clipped">{plain(name)}</span>
              {findings > 0 && <small>{count(findings, "finding")}</small>}
            </button>
          ))}
          {matching.length === 0 && <small>No process has that name. Enter keeps to the lines that mention it.</small>}
        </div>
      </Menu>
      {app && <IconButton icon="close" label="Show all apps" onClick={() => focusOn(session, null)} />}
    </fieldset>
  );
}
