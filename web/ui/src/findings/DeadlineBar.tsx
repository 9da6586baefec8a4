import type { DeadlineUse } from "../api/types";
import { duration, plain } from "../model/words";
import { Inferred } from "../shell/controls";

/** Where a deadline's time went. Parts are numbered, and hatched where inferred. */
export function DeadlineBar({ use: { name, limitMs, usedMs, parts } }: { use: DeadlineUse }) {
  const whole = Math.max(limitMs, usedMs, 1);
  const percent = (millis: number) => `${(100 * millis) / whole}%`;
  const unexplained = usedMs - parts.reduce((sum, part) => sum + part.durationMs, 0);
  const longest = Math.max(...parts.map((part) => part.durationMs));
  const tone = (millis: number, index: number) => (millis === longest ? "longest" : `tone-${index % 2}`);
  return (
    <figure class="deadline">
      <figcaption>
        <span>{plain(name)}</span>
        <span>
          <strong>{duration(usedMs)}</strong> of {duration(limitMs)}
        </span>
      </figcaption>
      <div class="deadline-track" aria-hidden="true">
        {parts.map(({ label, durationMs, basis }, index) => (
          <span
            key={label}
            class={`part ${tone(durationMs, index)} ${basis}`}
            style={{ width: percent(durationMs) }}
            title={plain(label)}
          >
            {durationMs / whole > 0.04 && index + 1}
          </span>
        ))}
        {unexplained > 0 && <span class="part unexplained" style={{ width: percent(unexplained) }} />}
        <span class="limit" style={{ left: percent(limitMs) }} title={`The limit: ${duration(limitMs)}`} />
      </div>
      <ol>
        {parts.map(({ label, durationMs, basis }, index) => (
          <li key={label}>
            <span class={`part ${tone(durationMs, index)} ${basis}`}>{index + 1}</span>
            <span>
              {plain(label)} <Inferred basis={basis} />
            </span>
            <span>{duration(durationMs)}</span>
          </li>
        ))}
        {unexplained > whole / 50 && (
          <li>
            <span class="part unexplained" />
            <span>The capture does not show where this went</span>
            <span>{duration(unexplained)}</span>
          </li>
        )}
      </ol>
    </figure>
  );
}
