import type { Finding } from "../api/types";
import { plain } from "../model/words";
import { FrameText } from "./Stack";

/** What the app's own code says, likeliest suspect first. */
export function CodeSuspects({ code: { summary, suspects } }: { code: NonNullable<Finding["code"]> }) {
  return (
    <section aria-label="The app's code">
      <h3>The app's code</h3>
      <p>{plain(summary)}</p>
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
