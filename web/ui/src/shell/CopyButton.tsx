import { useState } from "preact/hooks";
import { IconButton } from "./controls";

/** The Clipboard API is absent over plain HTTP, as with --host. */
function copyByCommand(text: string): boolean {
  const supply = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener("copy", supply, true);
  const done = document.execCommand("copy");
  removeEventListener("copy", supply, true);
  return done;
}

export function CopyButton({ label, text }: { label: string; text: string }) {
  const [copied, setCopied] = useState(false);
  const copy = async () => {
    setCopied(
      copyByCommand(text) ||
        (await navigator.clipboard?.writeText(text).then(
          () => true,
          () => false,
        )),
    );
    setTimeout(() => setCopied(false), 1_500);
  };
  return <IconButton icon={copied ? "done" : "copy"} label={label} onClick={copy} />;
}
