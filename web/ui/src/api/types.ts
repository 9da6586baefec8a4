// The answers of the API; openapi.json describes each field. Every `micros`, `from` and `to` is on the capture's axis.

export type Basis = "observed" | "inferred";
export type Severity = "error" | "warning" | "info";

export interface Quote {
  source: string;
  line: number | null;
  row: number | null;
  text: string;
}

export interface CaptureInfo {
  id: string;
  added: string;
  stored: boolean;
  files: { name: string; bytes: number }[];
}

export interface Library {
  uploadLimit: number;
  opensWith: string | null;
  captures: CaptureInfo[];
}

export interface Headline {
  kind: string;
  severity: Severity;
  time: string | null;
  micros: number;
  process: string | null;
  component: string | null;
  title: string;
  fingerprint: string;
  app: string | null;
  /** Why the log cannot show what led to it, in a sentence. */
  outsideLog: string | null;
  quote: Quote | null;
  thread: ThreadPlace | null;
}

export interface FindingGroup {
  fingerprint: string;
  /** The number of the best-evidenced repeat. */
  finding: number;
  count: number;
  folded: boolean;
}

export interface OtherFailure {
  type: string;
  process: string | null;
  count: number;
  time: string | null;
  message: string | null;
  blame: string | null;
  evidence: Quote[];
}

export interface Summary {
  device: string | null;
  apiLevel: number | null;
  start: string | null;
  warnings: number;
  otherFailures: number;
  findings: Record<Severity, number>;
  first: { severity: Severity; title: string } | null;
}

export interface Overview extends CaptureInfo {
  capture: {
    apiLevel: number | null;
    build: string | null;
    start: string | null;
    end: string | null;
    sources: { name: string; format: string; lines: number; unrecognisedLines: number }[];
    warnings: string[];
    /** Text that was not understood; each is among the warnings too. */
    unread: (Quote & { why: string })[];
  };
  findings: Headline[];
  ranking: FindingGroup[];
  otherFailures: OtherFailure[];
  threadDumps: number;
}

export interface DeadlineUse {
  name: string;
  limitMs: number;
  armedAt: string | null;
  usedMs: number;
  parts: { label: string; durationMs: number; basis: Basis }[];
}

export interface Frame {
  text: string;
  owner: "app" | "library" | "platform";
  blamed: boolean;
  quote: Quote;
}

export interface Wait {
  process: string | null;
  thread: string;
  doing: string;
  frame: string | null;
  quote: Quote;
}

export interface Finding
  extends Pick<Headline, "kind" | "severity" | "time" | "process" | "component" | "fingerprint"> {
  pid: number | null;
  callback: string | null;
  cause: string | null;
  confidence: string;
  contributing: string[];
  blame: string | null;
  summary: string;
  fix: string;
  missing: string[];
  evidence: (Quote & { why: string })[];
  code: { summary: string; suspects: { at: string; why: string; weak: boolean }[] } | null;
  scenario: string | null;
  explanation: {
    fault: "app" | "library" | "device" | "unknown";
    story: { time: string | null; text: string; basis: Basis; quote: Quote | null }[];
    deadline: DeadlineUse | null;
    stackTitle: string | null;
    stack: Frame[];
    waitChain: Wait[];
    reasonsFor: string[];
    reasonsAgainst: string[];
  };
}

export interface IndexStatus {
  state: "waiting" | "building" | "built" | "reused" | "failed";
  linesDone: number;
  lines: number;
  problem: string | null;
}

export interface Span {
  kind: "running" | "started" | "foreground" | "binding";
  from: number;
  to: number | null;
  basis: Basis;
  label: string;
}

export interface ServiceLife {
  name: string;
  component: string | null;
  process: string | null;
  user: number | null;
  record: string | null;
  from: number;
  to: number | null;
  spans: Span[];
}

export interface ProcessLife {
  pid: number;
  name: string | null;
  user: number | null;
  from: number;
  to: number | null;
  /** Otherwise `from` is only when it is first known to be alive; likewise `died` and `to`. */
  startSeen: boolean;
  died: boolean;
  endReason: string | null;
}

export interface Deadline {
  service: number;
  type: "execution" | "start-foreground";
  from: number | null;
  to: number | null;
  limitMs: number | null;
  outcome: string;
}

export interface ClockStretch {
  from: number;
  offset: number;
  kind: "dated" | "yearless" | "time-of-day" | "uptime" | "untimed";
}

export interface Timeline {
  logFrom: number | null;
  logTo: number | null;
  defaultCursor: number | null;
  dumpedAt: number | null;
  clock: ClockStretch[];
  processes: ProcessLife[];
  services: ServiceLife[];
  deadlines: Deadline[];
  events: { micros: number[]; service: number[]; type: string[]; durationMicros: number[]; inferred: boolean[] };
}

export interface ServiceEvent {
  step: number;
  micros: number;
  service: number;
  name: string;
  type: string;
  time: string | null;
  durationMs: number | null;
  basis: Basis;
  why: string;
  evidence: Quote[];
}

export interface Connection {
  record: string | null;
  client: string | null;
  flags: string[] | null;
  basis: Basis;
  evidence: Quote[];
}

export interface ServiceState {
  service: number;
  name: string;
  user: number | null;
  record: string | null;
  process: string | null;
  pid: number | null;
  started: boolean | null;
  foreground: boolean | null;
  basis: Basis;
  inferred: string[];
  pendingStarts: number[] | null;
  deliveredStarts: number[] | null;
  executing: string | null;
  restartAt: string | null;
  deadlines: { type: Deadline["type"]; limitMs: number | null; leftMs: number | null; why: string }[];
  connections: Connection[];
  evidence: Quote[];
}

/** One entry of the system's list of processes. */
export interface ListedProcess {
  process: string;
  pid: number;
  reason: string;
  /** Its service or provider that the next process of the chain uses. */
  through: string | null;
  evidence: Quote[];
}

export interface ProcessState {
  process: string | null;
  pid: number;
  keptBy: string | null;
  /** Its own entry, then its client's, then that client's. */
  chain: ListedProcess[];
  basis: Basis;
}

export interface State {
  at: string | null;
  micros: number;
  event: ServiceEvent | null;
  before: ServiceState | null;
  after: ServiceState | null;
  alive: number;
  matching: number;
  services: ServiceState[];
  processesMatching: number;
  processes: ProcessState[];
}

export interface Line extends Quote {
  row: number;
  time: string | null;
  micros: number | null;
  level: string | null;
  tag: string | null;
  pid: number | null;
  tid: number | null;
  process: string | null;
  section: string | null;
  message: string;
  highlights?: [number, number][];
}

export interface LinePage {
  source: string | null;
  total: number;
  offset: number;
  anchor: number | null;
  lines: Line[];
}

export type Facets = Record<string, { value: string; hits: number }[]>;

export interface Hits<T> {
  total: number;
  offset: number;
  anchor: number | null;
  hits: T[];
  facets?: Facets;
}

export interface AppEvent {
  type: string;
  process: string;
  from: number;
  /** Null for what takes no time. */
  to: number | null;
  label: string;
  /** Of a main thread. */
  state: string | null;
  basis: Basis;
  evidence: Quote[];
}

export interface Heading {
  row: number;
  lines: number;
  title: string;
  command: string | null;
  nested: boolean;
}

export interface Contents {
  sources: { name: string; format: string; lines: number; headings: Heading[] }[];
}

/** Each number is an index: among the dumps, the dump's processes and the process's threads. */
export interface ThreadPlace {
  dump: number;
  process: number;
  thread: number | null;
}

export interface ThreadDump {
  title: string;
  time: string | null;
  processes: {
    name: string | null;
    pid: number | null;
    time: string | null;
    java: boolean;
    threads: number;
    blocked: number;
  }[];
}

export interface StackGroup {
  state: "main" | "blocked" | "binder-call" | "input-output" | "running" | "waiting" | "idle";
  doing: string;
  threads: { number: number; name: string; sysTid: number | null; quote: Quote }[];
  stack: Frame[];
  waitsFor: { process: number; thread: number; name: string; proven: boolean } | null;
  waiters: number;
}

export interface Simulation {
  id: string;
  apiLevel: number;
  failures: {
    type: string;
    micros: number;
    time: string;
    component: string | null;
    process: string | null;
    detail: string;
    quote: Quote;
  }[];
  /** The first failure of each type; null where the scenario is too long to play on every level. */
  levels: { apiLevel: number; release: string; failures: string[] | null }[];
}
