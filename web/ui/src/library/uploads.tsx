import { signal } from "@preact/signals";
import { ApiError, get, upload } from "../api/client";
import type { Library } from "../api/types";
import { linkTo } from "../model/link";
import { bytes, count, plain } from "../model/words";
import { IconButton, Problem } from "../shell/controls";

const LONGEST_SCENARIO = 500_000;

const sending = signal<{ name: string; share: number } | null>(null);
const failure = signal("");
const hovering = signal(false);

const inLink = (key: string) => new URLSearchParams(location.hash.slice(1)).get(key);
const openCapture = () => inLink("capture");

/** Adds the files as one capture, and opens it. Apps and mapping files that come alone join the open capture. */
async function addCapture(picked: File[] | Promise<File[]>): Promise<void> {
  if (sending.value) {
    failure.value = "Wait for this upload to finish, then add the next.";
    return;
  }
  failure.value = "";
  try {
    const files = await picked;
    if (files.length === 0) return;
    const scenario = files.find((file) => file.name.toLowerCase().endsWith(".scenario"));
    if (scenario) return await openScenario(scenario, files.length);
    const name = files.length === 1 ? plain(files[0]?.name ?? "") : count(files.length, "file");
    sending.value = { name, share: 0 };
    // A browser does not show a refusal that comes while it is still sending.
    const { uploadLimit } = await get<Library>("api/captures");
    if (files.reduce((sum, file) => sum + file.size, 0) > uploadLimit) {
      throw new ApiError(`The upload limit is ${bytes(uploadLimit)}. Open it with 'servicescope serve FILE'.`);
    }
    const added = await upload(files, openCapture(), (share) => {
      sending.value = { name, share };
    });
    const joined = added.files.length > files.length;
    location.hash = linkTo({ capture: added.id, finding: joined ? inLink("finding") : null });
  } catch (error) {
    failure.value = `Not added: ${plain(ApiError.of(error).message)}`;
  } finally {
    sending.value = null;
  }
}

async function openScenario(file: File, dropped: number): Promise<void> {
  if (dropped > 1) throw new ApiError(`${file.name} is a scenario, which opens alone.`);
  if (file.size > LONGEST_SCENARIO)
    throw new ApiError("The scenario is too long for a link. Run it with 'servicescope simulate'.");
  const scenario = await file.text();
  if (!scenario.trim()) throw new ApiError(`${file.name} is empty.`);
  location.hash = linkTo({ scenario });
}

export function ChooseFiles(props: { class: string; label: string }) {
  const choose = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    void addCapture([...(currentTarget.files ?? [])]);
    currentTarget.value = "";
  };
  return (
    <label class={props.class}>
      {props.label}
      <input class="unseen" type="file" multiple onChange={choose} />
    </label>
  );
}

export const AddApp = () => <ChooseFiles class="button" label="Add APK or mapping" />;

async function filesUnder(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) return [await new Promise<File>((done, fail) => (entry as FileSystemFileEntry).file(done, fail))];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
    if (entries.length === 0) return files;
    for (const child of entries) if (!child.name.startsWith(".")) files.push(...(await filesUnder(child)));
  }
}

async function dropped({ items, files }: DataTransfer): Promise<File[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return [...files];
  return (await Promise.all(entries.map(filesUnder))).flat();
}

export function acceptDropsAndPastes(): void {
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    hovering.value = true;
  });
  addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) hovering.value = false;
  });
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    hovering.value = false;
    void addCapture(dropped(event.dataTransfer));
  });
  addEventListener("paste", ({ target, clipboardData }) => {
    if (!clipboardData || target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement) return;
    const text = clipboardData.getData("text/plain");
    if (clipboardData.files.length > 0) void addCapture([...clipboardData.files]);
    else if (text.trim()) void addCapture([new File([text], "pasted.txt")]);
  });
}

export function UploadStatus() {
  const now = sending.value;
  return (
    <>
      {hovering.value && (
        <div class="drop-veil">
          {openCapture()
            ? "An APK or a mapping file joins this capture. Other files open as a new one."
            : "Drop to add as one capture"}
        </div>
      )}
      <div class="toasts">
        {now && (
          <output class="toast">
            {now.share < 1 ? "Uploading" : "Analysing"} {now.name}…
            {now.share < 1 ? <progress key="sending" value={now.share} /> : <progress key="analysing" />}
          </output>
        )}
        {failure.value && (
          <div class="toast">
            <Problem>{failure.value}</Problem>
            <IconButton
              icon="close"
              label="Dismiss"
              onClick={() => {
                failure.value = "";
              }}
            />
          </div>
        )}
      </div>
    </>
  );
}
