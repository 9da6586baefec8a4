import type { CaptureInfo, Quote } from "../api/types";

export const number = (value: number): string => value.toLocaleString("en-US");

export function count(value: number, noun: string, plural = `${noun}s`): string {
  return `${number(value)} ${value === 1 ? noun : plural}`;
}

export function duration(millis: number): string {
  const size = Math.abs(millis);
  const scaled = (unit: number, name: string) => `${Number((millis / unit).toFixed(size < 1 ? 3 : 1))} ${name}`;
  if (size < 1_000) return scaled(1, "ms");
  if (size < 300_000) return scaled(1_000, "s");
  if (size < 7_200_000) return scaled(60_000, "min");
  return size < 172_800_000 ? scaled(3_600_000, "h") : scaled(86_400_000, "d");
}

export function bytes(size: number): string {
  if (size < 1e6) return `${Math.ceil(size / 1e3)} kB`;
  return size < 1e9 ? `${(size / 1e6).toFixed(1)} MB` : `${(size / 1e9).toFixed(1)} GB`;
}

export const baseName = (path: string): string => path.replace(/[/\\]+$/, "").replace(/^.*[/\\!]/, "") || path;

export function captureName({ files }: CaptureInfo): string {
  const first = baseName(files[0]?.name ?? "");
  return plain(files.length > 1 ? `${first} and ${files.length - 1} more` : first);
}

export const place = ({ source, line }: Quote): string => plain(line === null ? source : `${source}:${line}`);

export const timeOfDay = (time: string | null): string => time?.slice(time.indexOf(" ") + 1) ?? "";

/** `05-14 09:14:40`: the date matters, since a capture can hold last week's ANR. */
export const dayAndTime = (time: string | null): string =>
  time?.replace(/^\d{4}-(.*:\d\d)\.\d+$|^(.*:\d\d)\.\d+$/, "$1$2") ?? "";

/** `com.shop` for the process `com.shop:sync` or the component `com.shop/.Sync`. */
export const appOf = (name: string): string => name.replace(/[:/].*/, "");

/** `SyncService` for `com.shop/.sync.SyncService`. */
export const className = (name: string): string => name.replace(/^.*[./]/, "") || name;

/** Makes control and direction-changing characters visible, one for one, so that offsets stay valid. */
export function plain(text: string): string {
  return text.replace(/[^\t\n\P{Cc}]|[\u202a-\u202e\u2066-\u2069]/gu, (char) =>
    char < " " ? String.fromCharCode(0x2400 + char.charCodeAt(0)) : "\ufffd",
  );
}

/** A value as the query language quotes it. */
export const quoted = (value: string): string =>
  /^[\w.$/-]+$/.test(value) ? value : `"${value.replace(/["\\]/g, "\\$&")}"`;
