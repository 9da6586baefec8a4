import { signal } from "@preact/signals";
import { useEffect, useMemo } from "preact/hooks";
import { ApiError, get } from "./client";

export interface Loaded<T> {
  /** What `data` or `error` answers; it lags while a newer request is on its way. */
  url: string | null;
  data: T | null;
  error: ApiError | null;
}

/** The least pause between two loads, so that a held key leaves most frames to the timeline. */
export const rest = (): Promise<void> => new Promise((done) => setTimeout(done, 120));

/** Follows a URL that changes faster than it loads: one request runs at a time, and the last one asked for wins. */
export class Latest<T> {
  readonly loaded = signal<Loaded<T>>({ url: null, data: null, error: null });
  private wanted: string | null = null;
  private running = false;

  async load(url: string | null): Promise<void> {
    this.wanted = url;
    if (this.running) return;
    this.running = true;
    while (this.wanted !== this.loaded.peek().url) {
      const asked: string | null = this.wanted;
      try {
        this.loaded.value = { url: asked, data: asked === null ? null : await get<T>(asked), error: null };
      } catch (failure) {
        this.loaded.value = { url: asked, data: null, error: ApiError.of(failure) };
      }
      await rest();
    }
    this.running = false;
  }
}

export function useLoaded<T>(url: string | null): Loaded<T> & { stale: boolean } {
  const latest = useMemo(() => new Latest<T>(), []);
  useEffect(() => void latest.load(url), [latest, url]);
  const loaded = latest.loaded.value;
  return { ...loaded, stale: loaded.url !== url };
}
