import { get } from "../api/client";
import type { LinePage, Quote } from "../api/types";
import type { Session } from "./session";

/** Shows a cited line in the log view, and takes the cursor to it. */
export async function followQuote(session: Session, { source, row }: Quote): Promise<void> {
  if (row === null) return;
  session.showLine({ source, row });
  session.pane.value = "log";
  const target = session.logTarget.peek();
  // The log view asks for the same line, and reports a failure.
  const page = await get<LinePage>(session.url("/lines", { source, row, limit: 1 })).catch(() => null);
  const line = page?.lines[0];
  if (line && session.logTarget.peek() === target) session.pickLine(line);
}
