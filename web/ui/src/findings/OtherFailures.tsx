import { useState } from "preact/hooks";
import type { Session } from "../model/session";
import { count, dayAndTime, number, plain } from "../model/words";
import { SeverityMark } from "../shell/controls";
import { Jump } from "./Jump";

/** The crashes that are no finding, since they concern no service. */
export function OtherFailures({ session, folded }: { session: Session; folded?: boolean }) {
  const { otherFailures } = session.overview;
  const [open, setOpen] = useState(!folded);
  if (otherFailures.length === 0) return null;
  if (!open) {
    return (
      <button type="button" class="jump fold" onClick={() => setOpen(true)}>
        Show {count(otherFailures.length, "other crash", "other crashes")}
      </button>
    );
  }
  return (
    <section class="other-failures" aria-label="Other crashes">
      <h3>Other crashes</h3>
      {otherFailures.map(({ type, process, count: repeats, time, message, blame, evidence }) => (
        <Jump key={`${process} ${time} ${message}`} session={session} quote={evidence[0]} class="finding-row">
          <SeverityMark severity="warning" />
          <span class="clipped" title={plain([message, blame].filter(Boolean).join("\n"))}>
            {plain(message ?? type)}
          </span>
          <span>{repeats > 1 && <span class="badge">×{number(repeats)}</span>}</span>
          <small class="clipped">{plain([dayAndTime(time), type, process].filter(Boolean).join(" · "))}</small>
        </Jump>
      ))}
    </section>
  );
}
