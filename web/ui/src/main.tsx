import "./styles/app.css";
import { signal } from "@preact/signals";
import { render } from "preact";
import { get } from "./api/client";
import type { Library } from "./api/types";
import { CapturePage } from "./capture/CapturePage";
import { LibraryPage } from "./library/LibraryPage";
import { acceptDropsAndPastes, UploadStatus } from "./library/uploads";
import { linkTo } from "./model/link";

const visit = signal({ number: 0, link: new URLSearchParams() });

function navigate() {
  visit.value = { number: visit.value.number + 1, link: new URLSearchParams(location.hash.slice(1)) };
}

function App() {
  const { number, link } = visit.value;
  const id = link.get("capture");
  return (
    <>
      {id ? <CapturePage key={number} id={id} link={link} /> : <LibraryPage key={number} />}
      <UploadStatus />
    </>
  );
}

async function start() {
  // The library page reports a failure.
  const first = location.hash ? null : (await get<Library>("api/captures").catch(() => null))?.opensWith;
  // A token has become a cookie by now, and should not travel on in copied links.
  history.replaceState(null, "", location.pathname + (first ? linkTo({ capture: first }) : location.hash));
  addEventListener("hashchange", navigate);
  acceptDropsAndPastes();
  navigate();
  render(<App />, document.body);
}

void start();
