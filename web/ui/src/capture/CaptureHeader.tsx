import { useEffect, useState } from "preact/hooks";
import { get } from "../api/client";
import type { IndexStatus } from "../api/types";
import { KEYS } from "../debugger/keys";
import type { Session } from "../model/session";
import { captureName } from "../model/words";
import { SearchBox } from "../search/SearchBox";
import { Menu } from "../shell/controls";
import { Header } from "../shell/Header";

export function CaptureHeader({ session }: { session: Session }) {
  const { apiLevel } = session.overview.capture;
  return (
    <Header>
      <h1 class="capture-name">{captureName(session.overview)}</h1>
      {apiLevel !== null && <span class="chip">API {apiLevel}</span>}
      <SearchBox
        label="Search this capture"
        value={session.query.value}
        onSearch={(query) => session.search(query)}
        live
      />
      <IndexProgress session={session} />
      <Reports session={session} />
      <Menu label="Keys">
        <dl class="keys">
          {KEYS.map(([keys, action]) => (
            <div key={action}>
              <dt>
                {keys.map((key) => (
                  <kbd key={key}>{key}</kbd>
                ))}
              </dt>
              <dd>{action}</dd>
            </div>
          ))}
        </dl>
      </Menu>
    </Header>
  );
}

function IndexProgress({ session }: { session: Session }) {
  const [status, setStatus] = useState<IndexStatus | null>(null);
  const busy = status?.state === "waiting" || status?.state === "building";
  useEffect(() => {
    if (status && !busy) return;
    const poll = () => get<IndexStatus>(session.url("/index")).then(setStatus, () => setStatus(null));
    const timer = setTimeout(poll, 400);
    return () => clearTimeout(timer);
  }, [session, status, busy]);
  if (status?.state === "failed") {
    return (
      <span class="chip warning" title={status.problem ?? ""}>
        No index: search is slower
      </span>
    );
  }
  return status && busy ? (
    <label class="indexing" title="Search works already; the index makes it faster">
      Indexing <progress value={status.linesDone} max={status.lines} />
    </label>
  ) : null;
}

function Reports({ session }: { session: Session }) {
  const [redact, setRedact] = useState(false);
  return (
    <Menu label="Report">
      <a class="menu-item" download href={session.url("/report", { format: "html", redact })}>
        <strong>Download HTML</strong> One file to attach to a ticket
      </a>
      <a class="menu-item" download href={session.url("/report", { format: "markdown", redact })}>
        <strong>Download Markdown</strong> Text to paste into an issue
      </a>
      <label class="menu-check">
        <input type="checkbox" checked={redact} onChange={() => setRedact(!redact)} /> Mask private values
      </label>
    </Menu>
  );
}
