import { useEffect, useState } from "preact/hooks";
import { ApiError, deleteCapture } from "../api/client";
import { useLoaded } from "../api/latest";
import type { CaptureInfo, Library } from "../api/types";
import { linkTo } from "../model/link";
import { bytes, captureName, plain } from "../model/words";
import { SearchBox } from "../search/SearchBox";
import { Empty, Icon, IconButton, Problem } from "../shell/controls";
import { Header } from "../shell/Header";
import { LibraryHits } from "./LibraryHits";
import { addCapture } from "./uploads";

export function LibraryPage() {
  const { data, error } = useLoaded<Library>("api/captures");
  const [deleted, setDeleted] = useState<string[]>([]);
  const [problem, setProblem] = useState("");
  const [query, setQuery] = useState("");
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
      <main class="library">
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
                {captures.map((capture) => (
                  <CaptureRow key={capture.id} capture={capture} onDelete={() => remove(capture)} />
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
  const choose = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    void addCapture([...(currentTarget.files ?? [])]);
    currentTarget.value = "";
  };
  return (
    <section class="drop-zone">
      <Icon name="upload" />
      <h1>Drop a bugreport, logcat, ANR file or Perfetto trace</h1>
      <p>Or paste a log or a stack. Files added together are one capture, merged by time.</p>
      <label class="button primary">
        Choose files
        <input class="unseen" type="file" multiple onChange={choose} />
      </label>
    </section>
  );
}

function CaptureRow({ capture, onDelete }: { capture: CaptureInfo; onDelete: () => void }) {
  const added = new Date(capture.added).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  return (
    <li>
      <a href={linkTo({ capture: capture.id })} title={capture.files.map(({ name }) => plain(name)).join("\n")}>
        <strong>{captureName(capture)}</strong>
        <span>{bytes(capture.files.reduce((sum, file) => sum + file.bytes, 0))}</span>
        <span>{capture.stored ? added : "read in place"}</span>
      </a>
      {capture.stored && <IconButton icon="trash" label={`Delete ${captureName(capture)}`} onClick={onDelete} />}
    </li>
  );
}
