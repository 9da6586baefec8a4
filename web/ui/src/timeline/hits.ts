import { type ReadonlySignal, useComputed, useSignalEffect } from "@preact/signals";
import { useMemo } from "preact/hooks";
import type { Params } from "../api/client";
import { Latest } from "../api/latest";
import type { Range } from "../model/axis";
import type { Session } from "../model/session";
import type { HitCounts } from "./paint";

export const BUCKETS = 240;

/** The query's hits, among the lines of the app in focus. */
export const queried = ({ query, app }: Session): Params | null =>
  query.value ? { q: query.value, app: app.value } : null;

/**
 * Where some lines lie in a range. The counts keep their own range, so they stay in place during a pan.
 *
 * @param lines the query and the app that choose them; null for none
 */
export function useHitCounts(
  session: Session,
  range: () => Range,
  lines: () => Params | null,
): ReadonlySignal<HitCounts> {
  const latest = useMemo(() => new Latest<{ counts: number[] }>(), []);
  useSignalEffect(() => {
    const which = lines();
    void latest.load(which && session.url("/search/histogram", { ...which, ...range(), buckets: BUCKETS }));
  });
  return useComputed(() => {
    const { url, data } = latest.loaded.value;
    const asked = new URLSearchParams(url?.split("?")[1]);
    return data && { from: Number(asked.get("from")), to: Number(asked.get("to")), counts: data.counts };
  });
}
