import { useEffect, useState } from "preact/hooks";
import { get } from "../api/client";
import type { IndexStatus } from "../api/types";
import type { Session } from "../model/session";
import { Menu } from "../shell/controls";

export function CaptureActions({ session }: { session: Session }) {
  return (
    <>
      <IndexProgress session={session} />
      <Reports session={session} />
    </>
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
    <progress
      class="indexing"
      title="Indexing. Search works already; the index makes it faster"
      value={status.linesDone}
      max={status.lines}
    />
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
