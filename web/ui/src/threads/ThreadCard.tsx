import { useEffect, useRef } from "preact/hooks";
import type { StackGroup } from "../api/types";
import { Jump } from "../findings/Jump";
import { Stack, stackText } from "../findings/Stack";
import type { Session } from "../model/session";
import { count, plain } from "../model/words";
import { CopyButton } from "../shell/CopyButton";

interface Props {
  session: Session;
  group: StackGroup;
  chosen: boolean;
  /** The process of the thread that it waits for, where that is another. */
  elsewhere: string | null | undefined;
  onFollow: (process: number, thread: number) => void;
}

/** The threads that share one stack. */
export function ThreadCard({ session, group, chosen, elsewhere, onFollow }: Props) {
  const { threads, doing, stack, waitsFor, waiters } = group;
  const [first, ...others] = threads;
  const card = useRef<HTMLElement>(null);
  useEffect(() => {
    if (chosen) card.current?.scrollIntoView({ block: "nearest" });
  }, [chosen]);
  return (
    <article class="thread" ref={card} aria-current={chosen}>
      <header>
        <Jump session={session} quote={first?.quote} class="thread-name">
          <strong>{plain(first?.name ?? "")}</strong>{" "}
          {others.length === 0 && first?.sysTid != null && <small>{first.sysTid}</small>}
        </Jump>
        {others.length > 0 && <span class="badge">×{threads.length}</span>}
        <span class="spacer">{plain(doing)}</span>
        {waiters > 0 && <span class="chip warning">holds up {count(waiters, "thread")}</span>}
        <CopyButton label="Copy the stack" text={`"${first?.name}"\n${stackText(stack)}`} />
      </header>
      {others.length > 0 && (
        <small class="same-stack">Same stack: {plain(others.map(({ name }) => name).join(", "))}</small>
      )}
      {waitsFor && (
        <button type="button" class="link" onClick={() => onFollow(waitsFor.process, waitsFor.thread)}>
          {waitsFor.proven ? "Waits" : "Probably waits"} for {plain(waitsFor.name)}
          {elsewhere && ` in ${plain(elsewhere)}`} →
        </button>
      )}
      {stack.length > 0 && <Stack session={session} frames={stack.map((frame) => ({ ...frame, blamed: false }))} />}
    </article>
  );
}
