import type { Finding } from "../api/types";
import { plain } from "../model/words";
import { FrameText } from "./Stack";

/** What the app's own code says, likeliest suspect first. `said` is the text above it, which is not repeated. */
export function CodeSuspects({
  code: { summary, suspects },
  said,
}: {
  code: NonNullable<Finding["code"]>;
  said: string;
}) {
  if (suspects.length === 0 && said.includes(summary)) return null;
  return (
    <section aria-label="The app's code">
      <h3>The app's code</h3>
      {!said.includes(summary) && <p>{plain(summary)}</p>}
      <ol class="suspects">
        {suspects.map(({ at, why, weak }) => (
          <li key={`${at} ${why}`} class={weak ? "" : "strong"}>
            <FrameText text={at} />
            <p>
              {plain(why)}{" "}
              {weak && (
                <span class="chip" title="Sound apps have this too">
                  weaker
                </span>
              )}
            </p>
          </li>
        ))}
      </ol>
    </section>
  );
}
