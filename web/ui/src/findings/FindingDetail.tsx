import type { ComponentChildren } from "preact";
import type { Finding, ThreadPlace } from "../api/types";
import { AddApp } from "../library/uploads";
import { linkTo } from "../model/link";
import { openThread } from "../model/moves";
import type { Session } from "../model/session";
import { number, plain, timeOfDay } from "../model/words";
import { CopyButton } from "../shell/CopyButton";
import { Inferred } from "../shell/controls";
import { CodeSuspects } from "./CodeSuspects";
import { DeadlineBar } from "./DeadlineBar";
import { Jump } from "./Jump";
import { Prose } from "./Prose";
import { FrameText, Stack, stackText } from "./Stack";

interface Props {
  session: Session;
  finding: Finding;
}

const FAULTS = { app: "in the app", library: "in a library", device: "on the device", unknown: "" };

export function FindingDetail({ session, finding, thread }: Props & { thread: ThreadPlace | null }) {
  const { deadline, waitChain, stack, stackTitle, story, reasonsFor, reasonsAgainst, fault } = finding.explanation;
  return (
    <div class="finding-body">
      <p class="chips">
        {finding.cause && <span class="chip strong">cause: {finding.cause}</span>}
        <span class="chip">{finding.confidence} confidence</span>
        {FAULTS[fault] && <span class="chip">{FAULTS[fault]}</span>}
        {finding.contributing.map((cause) => (
          <span key={cause} class="chip">
            also {cause}
          </span>
        ))}
      </p>
      <p>{plain(finding.summary)}</p>
      {finding.code && <CodeSuspects code={finding.code} said={finding.summary} />}
      {deadline && <DeadlineBar use={deadline} />}
      {finding.fix && (
        <section class="fix">
          <h3 class="with-control">
            Fix <CopyButton label="Copy the fix" text={finding.fix} />
          </h3>
          <p>
            <Prose text={finding.fix} />
          </p>
        </section>
      )}
      <p class="next-steps">
        {thread && (
          <button type="button" class="button" onClick={() => openThread(session, thread)}>
            All threads
          </button>
        )}
        {finding.scenario && (
          <a class="button" href={linkTo({ scenario: finding.scenario })} title="Try a fix, or another Android version">
            Try as a scenario
          </a>
        )}
        <AddApp />
      </p>
      <Part title="Wait chain" items={waitChain}>
        <WaitChain session={session} finding={finding} />
      </Part>
      <Part title="Stack" note={stackTitle} items={stack} copy={stackText(stack)}>
        <Stack session={session} frames={stack} />
      </Part>
      <Part title="What happened" items={story}>
        {story.map(({ time, text, basis, quote }) => (
          <Jump key={`${time} ${text}`} session={session} quote={quote} class={`story-step ${basis}`}>
            {time && <time>{timeOfDay(time)}</time>}
            <span>
              {plain(text)} <Inferred basis={basis} />
            </span>
          </Jump>
        ))}
      </Part>
      <Part title="Evidence" items={finding.evidence}>
        {finding.evidence.map((cited) => (
          <Jump key={`${cited.source} ${cited.row} ${cited.why}`} session={session} quote={cited} class="evidence">
            <span>
              {plain(cited.why)} {cited.line !== null && <small>line {number(cited.line)}</small>}
            </span>
            <code>{plain(cited.text.trim())}</code>
          </Jump>
        ))}
      </Part>
      <Bullets title="For this verdict" items={reasonsFor} />
      <Bullets title="Against it" items={reasonsAgainst} />
      <Bullets title="What this capture cannot tell" items={finding.missing} />
      <dl class="facts">
        <Fact name="Component" value={finding.component} />
        <Fact name="Callback" value={finding.callback} />
        <Fact name="Blame" value={finding.blame} />
        <Fact name="Pid" value={finding.pid} />
        <Fact name="Time" value={finding.time} />
        <Fact name="Fingerprint" value={finding.fingerprint} />
      </dl>
    </div>
  );
}

function WaitChain({ session, finding }: Props) {
  return (
    <ol class="wait-chain">
      {finding.explanation.waitChain.map(({ process, thread, doing, frame, quote }) => (
        <li key={`${process} ${thread} ${quote.row}`}>
          <Jump session={session} quote={quote} class="wait">
            <span>
              <strong>{plain(thread)}</strong>{" "}
              {process && process !== finding.process && <small>in {plain(process)} </small>}
              {plain(doing)}
            </span>
            {frame && <FrameText text={frame} />}
          </Jump>
        </li>
      ))}
    </ol>
  );
}

function Part(props: {
  title: string;
  note?: string | null;
  copy?: string;
  items: unknown[];
  children: ComponentChildren;
}) {
  return props.items.length === 0 ? null : (
    <section>
      <h3 class="with-control">
        <span>
          {props.title} {props.note && <small>{plain(props.note)}</small>}
        </span>
        {props.copy && <CopyButton label={`Copy the ${props.title.toLowerCase()}`} text={props.copy} />}
      </h3>
      {props.children}
    </section>
  );
}

function Bullets({ title, items }: { title: string; items: string[] }) {
  return (
    <Part title={title} items={items}>
      <ul class="bullets">
        {items.map((item) => (
          <li key={item}>
            <Prose text={item} />
          </li>
        ))}
      </ul>
    </Part>
  );
}

function Fact({ name, value }: { name: string; value: string | number | null }) {
  return value === null ? null : (
    <>
      <dt>{name}</dt>
      <dd>
        <code>{plain(String(value))}</code>
      </dd>
    </>
  );
}
