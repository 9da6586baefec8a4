import type { Session } from "../model/session";
import { count, number, plain } from "../model/words";
import { SeverityMark } from "../shell/controls";

export function CaptureFacts({ session }: { session: Session }) {
  const { apiLevel, build, start, end, sources, warnings } = session.overview.capture;
  const { services, events } = session.timeline;
  const show = (source: string) => {
    session.markedLine.value = null;
    session.logTarget.value = { source };
    session.pane.value = "log";
  };
  return (
    <div class="padded">
      <dl class="facts">
        <dt>API level</dt>
        <dd>{apiLevel ?? "not shown"}</dd>
        <dt>Build</dt>
        <dd>{plain(build ?? "not shown")}</dd>
        <dt>Log</dt>
        <dd>{start ? `${start} to ${end}` : "no lines with times"}</dd>
        <dt>Rebuilt</dt>
        <dd>
          {count(services.length, "ServiceRecord")}, {count(events.micros.length, "event")}
        </dd>
      </dl>
      {warnings.length > 0 && <h3>Warnings</h3>}
      {warnings.map((warning) => (
        <p key={warning} class="warning-line">
          <SeverityMark severity="warning" /> {plain(warning)}
        </p>
      ))}
      <h3>Files</h3>
      {sources.map(({ name, format, lines, unrecognisedLines }) => (
        <button key={name} type="button" class="jump source" disabled={lines === 0} onClick={() => show(name)}>
          <code>{plain(name)}</code>
          <small>
            {format} · {count(lines, "line")}
            {unrecognisedLines > 0 && ` · ${number(unrecognisedLines)} not recognised`}
          </small>
        </button>
      ))}
    </div>
  );
}
