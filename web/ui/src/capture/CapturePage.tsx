import { useEffect, useMemo, useState } from "preact/hooks";
import { ApiError, captureUrl, get } from "../api/client";
import type { Overview, Timeline } from "../api/types";
import { Findings } from "../findings/Findings";
import { LIBRARY_LINK } from "../model/link";
import { Session } from "../model/session";
import { captureName, number, plain } from "../model/words";
import { Empty, Problem } from "../shell/controls";
import { Header } from "../shell/Header";
import { CaptureActions } from "./CaptureActions";
import { Workspace } from "./Workspace";

export function loadCapture(id: string): Promise<[Overview, Timeline]> {
  return Promise.all([get<Overview>(captureUrl(id)), get<Timeline>(captureUrl(id, "/timeline"))]);
}

export function CapturePage({ id, link }: { id: string; link: URLSearchParams }) {
  const [opened, setOpened] = useState<Session | ApiError | null>(null);
  const subject = useMemo(() => ({ capture: id }), [id]);
  useEffect(() => {
    loadCapture(id)
      .then((loaded) => new Session(...loaded))
      .catch(ApiError.of)
      .then(setOpened);
  }, [id]);
  if (opened instanceof Session) {
    return (
      <Workspace
        session={opened}
        subject={subject}
        link={link}
        name={captureName(opened.overview)}
        actions={<CaptureActions session={opened} />}
        tab={["Findings", number(opened.overview.findings.length)]}
      >
        <Findings session={opened} />
      </Workspace>
    );
  }
  return (
    <>
      <Header />
      <main class="page">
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
