import { useEffect, useState } from "preact/hooks";
import { ApiError, captureUrl, deleteCapture } from "../api/client";
import { useLoaded } from "../api/latest";
import type { CaptureInfo, Library, Summary } from "../api/types";
import { linkTo } from "../model/link";
import { bytes, captureName, count, plain } from "../model/words";
import { SearchBox } from "../search/SearchBox";
import { Empty, Icon, IconButton, Problem, SeverityMark } from "../shell/controls";
import { Header } from "../shell/Header";
import { LibraryHits } from "./LibraryHits";
import { ChooseFiles } from "./uploads";

export function LibraryPage() {
  const { data, error } = useLoaded<Library>("api/captures");
  const [deleted, setDeleted] = useState<string[]>([]);
  const [problem, setProblem] = useState("");
  const [query, setQuery] = useState("");
  // One at a time, since a capture may have to be read for its summary.
  const [summarised, setSummarised] = useState(0);
  useEffect(() => {
    document.title = "ServiceScope";
  }, []);
  const captures = data?.captures.filter(({ id }) => !deleted.includes(id)) ?? [];
  const remove = (capture: CaptureInfo) => {
    if (!confirm(`Delete ${captureName(capture)} from the library?`)) return;
    deleteCapture(capture.id).then(
      () => setDeleted((ids) => [...ids, capture.id]),
      (failure) => setProblem(ApiError.of(failure).message),
    );
  };
  return (
    <>
      <Header />
      <main class="page">
        <DropZone />
        {(error || problem) && <Problem>{error?.message ?? problem}</Problem>}
        {data && captures.length === 0 && (
          <Empty title="The library is empty">
            <p>
              Take a capture with <code>adb bugreport</code> or <code>adb logcat -b all -d &gt; log.txt</code>, soon
              after the problem.
            </p>
          </Empty>
        )}
        {captures.length > 0 && (
          <section>
            <div class="library-bar">
              <h2>Library</h2>
              <SearchBox label="Search all captures" value={query} onSearch={setQuery} />
            </div>
            {query.trim() ? (
              <LibraryHits key={query} captures={captures} query={query} />
            ) : (
              <ul class="captures">
                {captures.map((capture, index) => (
                  <CaptureRow
                    key={capture.id}
                    capture={capture}
                    due={index <= summarised}
                    onSummary={() => setSummarised((done) => done + 1)}
                    onDelete={() => remove(capture)}
                  />
                ))}
              </ul>
            )}
          </section>
        )}
      </main>
    </>
  );
}

function DropZone() {
  return (
    <section class="drop-zone">
      <Icon name="upload" />
      <h1>Drop a bugreport, logcat, ANR file or Perfetto trace</h1>
      <p>
        Or paste a log or a stack. Files added together are one capture, merged by time.
        <br />
        Add your APK or mapping file to see your own code. A <code>.scenario</code> file opens too.
      </p>
      <ChooseFiles class="button primary" label="Choose files" />
    </section>
  );
}

function CaptureRow(props: { capture: CaptureInfo; due: boolean; onSummary: () => void; onDelete: () => void }) {
  const { capture, due, onSummary, onDelete } = props;
  const { data, error } = useLoaded<Summary>(due ? captureUrl(capture.id, "/summary") : null);
  useEffect(() => {
    if (data || error) onSummary();
  }, [data, error]);
  const added = new Date(capture.added).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  const size = bytes(capture.files.reduce((sum, file) => sum + file.bytes, 0));
  const facts = [data?.device, data?.apiLevel && `API ${data.apiLevel}`, data?.start?.replace(/ .*/, ""), size];
  return (
    <li>
      <a href={linkTo({ capture: capture.id })} title={capture.files.map(({ name }) => plain(name)).join("\n")}>
        <strong class="clipped">{captureName(capture)}</strong>
        {data ? <Verdict summary={data} /> : <small class="clipped">{plain(error?.message ?? "Reading…")}</small>}
        <small class="clipped">{plain(facts.filter(Boolean).join(" · "))}</small>
        <small class="clipped">{data && tally(data)}</small>
        <small class="added">{capture.stored ? added : "read in place"}</small>
      </a>
      {capture.stored && <IconButton icon="trash" label={`Delete ${captureName(capture)}`} onClick={onDelete} />}
    </li>
  );
}

function Verdict({ summary: { first, warnings } }: { summary: Summary }) {
  if (!first) return <span class="verdict">{warnings > 0 ? "No findings, but it has warnings" : "No findings"}</span>;
  return (
    <span class="verdict">
      <SeverityMark severity={first.severity} /> <span class="clipped">{plain(first.title)}</span>
    </span>
  );
}

function tally({ findings: { error, warning, info }, otherFailures }: Summary): string {
  const parts: [number, string, string?][] = [
    [error, "error"],
    [warning, "warning"],
    [info, "note"],
    [otherFailures, "other crash", "other crashes"],
  ];
  return parts
    .filter(([number]) => number > 0)
    .map((part) => count(...part))
    .join(", ");
}
