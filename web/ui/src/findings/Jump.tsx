import type { ComponentChildren } from "preact";
import type { Quote } from "../api/types";
import { followQuote } from "../model/moves";
import type { Session } from "../model/session";
import { place } from "../model/words";
import { Selectable } from "../shell/Selectable";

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
    <Selectable
      class={`jump ${props.class}`}
      title={`Show ${place(quote)}`}
      current={marked?.source === quote.source && marked.row === quote.row}
      onPick={() => followQuote(session, quote)}
    >
      {children}
    </Selectable>
  );
}
