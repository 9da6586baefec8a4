import type { ApiError } from "../api/client";
import { plain } from "../model/words";
import { Problem } from "../shell/controls";

/** Says what is wrong with a query, and marks where. */
export function QueryProblem({ query, error: { message, fault } }: { query: string; error: ApiError }) {
  const text = plain(query);
  return (
    <Problem>
      {fault ? `Bad query at character ${fault[0] + 1}: ${plain(message)}` : plain(message)}
      {fault && (
        <code class="bad-query">
          {text.slice(0, fault[0])}
          <mark>{text.slice(...fault)}</mark>
          {text.slice(fault[1])}
        </code>
      )}
    </Problem>
  );
}
