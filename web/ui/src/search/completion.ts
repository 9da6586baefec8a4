import { quoted } from "../model/words";

const KEYS: Record<string, string> = {
  tag: "the log tag",
  message: "the text after the tag",
  level: "that level or above",
  package: "the app that wrote the line",
  process: "the process that wrote the line",
  service: "lines about a service",
  section: "a part of a bugreport",
  is: "a kind of line",
  pid: "a process id",
  tid: "a thread id",
  age: "the end of the log, such as 5m",
  after: "from a time on",
  before: "up to a time",
};

const FIXED_VALUES: Record<string, string[]> = {
  level: ["verbose", "debug", "info", "warn", "error", "assert"],
  is: ["crash", "anr", "stacktrace", "verbose", "debug", "info", "warn", "error"],
};

const CAPTURES_KEYS = ["tag", "package", "process", "service", "section"];

/** The term that ends at the caret. `start` is where the part to replace begins. */
export interface Typed {
  key: string | null;
  part: string;
  start: number;
}

export interface Suggestion {
  text: string;
  note: string;
  /** What replaces the typed part. */
  insert: string;
}

export function typedAt(beforeCaret: string): Typed | null {
  const value = /(?:^|[\s(|&-])([a-z]+)=?:("[^"]*|[^\s"()]*)$/i.exec(beforeCaret);
  if (value) {
    const [, key = "", part = ""] = value;
    return { key: key.toLowerCase(), part: part.replace('"', ""), start: beforeCaret.length - part.length };
  }
  const word = /(?:^|[\s(])-?([a-z]+)$/i.exec(beforeCaret)?.[1];
  const inPhrase = beforeCaret.split('"').length % 2 === 0;
  return word && !inPhrase ? { key: null, part: word, start: beforeCaret.length - word.length } : null;
}

export const asksTheCapture = ({ key }: Typed): boolean => CAPTURES_KEYS.includes(key ?? "");

/** @param found the capture's own values for the key, with their numbers of lines */
export function suggestionsFor({ key, part }: Typed, found: { value: string; hits: number }[]): Suggestion[] {
  const begins = (text: string) => text.startsWith(part.toLowerCase());
  if (key === null) {
    return Object.entries(KEYS)
      .filter(([name]) => begins(name))
      .map(([name, note]) => ({ text: `${name}:`, note, insert: `${name}:` }));
  }
  const fixed = Object.hasOwn(FIXED_VALUES, key) ? (FIXED_VALUES[key] ?? []) : [];
  return [
    ...fixed.filter(begins).map((value) => ({ text: value, note: "", insert: `${value} ` })),
    ...found.map(({ value, hits }) => ({
      text: value,
      note: hits.toLocaleString("en-US"),
      insert: `${quoted(value)} `,
    })),
  ];
}
