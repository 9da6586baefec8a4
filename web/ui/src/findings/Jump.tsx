import type { ComponentChildren } from "preact";
import type { Quote } from "../api/types";
import { followQuote } from "../model/evidence";
import type { Session } from "../model/session";
import { place } from "../model/words";

/** Something that a line backs: a click shows that line in its context. */
export function Jump(props: {
  session: Session;
  quote: Quote | null | undefined;
  class: string;
  children: ComponentChildren;
}) {
  const { session, quote, children } = props;
  if (quote?.row == null) return <div class={props.class}>{children}</div>;
  const marked = session.markedLine.value;
  return (
    <button
      type="button"
      class={`jump ${props.class}`}
      title={`Show ${place(quote)}`}
      aria-current={marked?.source === quote.source && marked.row === quote.row}
      onClick={() => followQuote(session, quote)}
    >
      {children}
    </button>
  );
}
