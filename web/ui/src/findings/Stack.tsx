import { useState } from "preact/hooks";
import type { Frame } from "../api/types";
import type { Session } from "../model/session";
import { count, plain } from "../model/words";
import { Jump } from "./Jump";

const TOP_FRAMES = 3;
const JAVA_FRAME = /^((?:[^\s.(]+\.)*)([^\s.(]+\.[^\s.(]+)(\(.*\))?$/;

/** `Orders.load` stands out from its location; the package is in the tooltip, and in a copied selection. */
export function FrameText({ text }: { text: string }) {
  const parts = JAVA_FRAME.exec(plain(text));
  return (
    <code class="frame-text" title={plain(text)}>
      {parts && <span class="package">{parts[1]}</span>}
      {parts ? parts[2] : plain(text)}
      <wbr />
      {parts && <small>{parts[3]}</small>}
    </code>
  );
}

const textOf = ({ text, quote }: Frame) => text || quote.text.trim();

/** As Java prints a stack, which an IDE turns into links. */
export const stackText = (frames: Frame[]): string => frames.map((frame) => `\tat ${textOf(frame)}\n`).join("");

/** Shows the top of the native and of the Java part, the app's own frames and their neighbours; runs of other frames are folded. */
export function Stack({ session, frames }: { session: Session; frames: Frame[] }) {
  const [unfolded, setUnfolded] = useState(false);
  const ours = (index: number) => frames[index]?.owner === "app" || frames[index]?.blamed;
  const firstJava = frames.findIndex(({ text }) => JAVA_FRAME.test(text));
  const atTop = (index: number) =>
    index < TOP_FRAMES || (firstJava >= 0 && index >= firstJava && index < firstJava + TOP_FRAMES);
  const shown = frames.map((_, i) => unfolded || atTop(i) || ours(i - 1) || ours(i) || ours(i + 1));
  const foldedFrom = (index: number) => [...shown, true].indexOf(true, index) - index;
  return (
    <div class="stack">
      {frames.map((frame, index) => {
        const key = `${frame.quote.row} ${index}`;
        if (shown[index] || (shown[index - 1] && foldedFrom(index) === 1)) {
          return (
            <Jump
              key={key}
              session={session}
              quote={frame.quote}
              class={`frame by-${frame.owner} ${frame.blamed ? "blamed" : ""}`}
            >
              <FrameText text={textOf(frame)} />
            </Jump>
          );
        }
        return (
          shown[index - 1] && (
            <button key={key} type="button" class="jump fold" onClick={() => setUnfolded(true)}>
              ⋯ {count(foldedFrom(index), "more frame")}
            </button>
          )
        );
      })}
    </div>
  );
}
