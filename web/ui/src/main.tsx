import "./styles/app.css";
import { signal } from "@preact/signals";
import { render } from "preact";
import { get } from "./api/client";
import type { Library } from "./api/types";
import { CapturePage } from "./capture/CapturePage";
import { LibraryPage } from "./library/LibraryPage";
import { acceptDropsAndPastes, UploadStatus } from "./library/uploads";
import { LIBRARY_LINK, linkTo } from "./model/link";
import { ScenarioPage } from "./scenario/ScenarioPage";

const visited = signal(new URLSearchParams());

function navigate() {
  visited.value = new URLSearchParams(location.hash.slice(1));
}

function Page() {
  const link = visited.value;
  const [id, scenario, api] = [link.get("capture"), link.get("scenario"), link.get("api")];
  if (id) return <CapturePage key={id} id={id} link={link} />;
  if (scenario) return <ScenarioPage key={`${api} ${scenario}`} text={scenario} api={api} link={link} />;
  return <LibraryPage />;
}

async function start() {
  // The library page reports a failure.
  const first = location.hash ? null : (await get<Library>("api/captures").catch(() => null))?.opensWith;
  // A token has become a cookie by now, and should not travel on in copied links.
  history.replaceState(null, "", location.pathname + (location.hash || LIBRARY_LINK));
  // Back from the first view then leads to the library, and not out of the page.
  if (first) history.pushState(null, "", linkTo({ capture: first }));
  addEventListener("hashchange", navigate);
  acceptDropsAndPastes();
  navigate();
  render(
    <>
      <Page />
      <UploadStatus />
    </>,
    document.body,
  );
}

void start();
