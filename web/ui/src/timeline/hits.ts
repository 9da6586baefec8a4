import { type ReadonlySignal, useComputed, useSignalEffect } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { Latest } from "../api/latest";
import type { Range } from "../model/axis";
import type { Session } from "../model/session";
import type { HitCounts } from "./paint";

export const BUCKETS = 240;

/** Where the query's hits lie in a range. The counts keep their own range, so they stay in place during a pan. */
export function useHitCounts(session: Session, range: () => Range): ReadonlySignal<HitCounts> {
  const latest = useMemo(() => new Latest<{ counts: number[] }>(), []);
  useSignalEffect(() => {
    const q = session.query.value;
    void latest.load(q.trim() ? session.url("/search/histogram", { q, ...range(), buckets: BUCKETS }) : null);
  });
  return useComputed(() => {
    const { url, data } = latest.loaded.value;
    const asked = new URLSearchParams(url?.split("?")[1]);
    return data && { from: Number(asked.get("from")), to: Number(asked.get("to")), counts: data.counts };
  });
}
