import { Fragment } from "preact";
import { useState } from "preact/hooks";
import type { Connection, ServiceState } from "../api/types";
import { Jump } from "../findings/Jump";
import { filterLog } from "../model/moves";
import type { Session } from "../model/session";
import { className, plain, quoted } from "../model/words";
import { Inferred } from "../shell/controls";
import { connectionKey, fieldsOf, isBlank } from "./fields";

interface Props {
  session: Session;
  record: ServiceState;
}

export function RecordRow({ session, record }: Props) {
  const [open, setOpen] = useState(false);
  const toggle = () => {
    if (!open) session.rows.select(session.lanes.ofService[record.service]);
    setOpen(!open);
  };
  return (
    <div class="record">
      <button type="button" class="jump record-head" aria-expanded={open} title={plain(record.name)} onClick={toggle}>
        <span class="record-name">
          <strong>{plain(className(record.name))}</strong> <small>{plain(record.process ?? "")}</small>
        </span>
        {record.restartAt && <span class="chip warning">restarting</span>}
        {record.foreground && <span class="chip good">foreground</span>}
        {record.started && <span class="chip">started</span>}
        {record.connections.length > 0 && <span class="chip">bound ×{record.connections.length}</span>}
        <Inferred basis={record.basis} />
      </button>
      {open && (
        <>
          <RecordFields session={session} record={record} before={null} />
          <button
            type="button"
            class="button more"
            onClick={() => filterLog(session, `service=:${quoted(record.name)}`)}
          >
            Show its lines
          </button>
        </>
      )}
    </div>
  );
}

/** The record in the manner of dumpsys. What differs from `before` is marked, with its earlier value. */
export function RecordFields({ session, record, before }: Props & { before: ServiceState | null }) {
  const fields = fieldsOf(record, before);
  const blank = fields.filter(isBlank).map(({ name }) => name);
  const had = new Set((before ?? record).connections.map(connectionKey));
  const has = new Set(record.connections.map(connectionKey));
  const gone = before?.connections.filter((connection) => !has.has(connectionKey(connection))) ?? [];
  const identity = [record.record, record.user === null ? null : `u${record.user}`, record.name].filter(Boolean);
  return (
    <div class="record-fields">
      <Jump session={session} quote={record.evidence[0]} class="identity">
        ServiceRecord{plain(`{${identity.join(" ")}}`)}
      </Jump>
      <dl>
        {fields
          .filter((field) => !isBlank(field))
          .map(({ name, value, inferred, earlier }) => (
            <Fragment key={name}>
              <dt>{name}</dt>
              <dd>
                {earlier === undefined ? (
                  plain(value)
                ) : (
                  <>
                    <del>{plain(earlier)}</del> → <ins>{plain(value)}</ins>
                  </>
                )}
                {inferred && <small> inferred</small>}
              </dd>
            </Fragment>
          ))}
      </dl>
      {[...record.connections, ...gone].map((connection) => {
        const key = connectionKey(connection);
        const Mark = !has.has(key) ? "del" : had.has(key) ? "span" : "ins";
        return (
          <Jump key={key} session={session} quote={connection.evidence[0]} class="connection">
            <Mark>{describe(connection)}</Mark> <Inferred basis={connection.basis} />
          </Jump>
        );
      })}
      {blank.length > 0 && <p class="blank">Nothing known of {blank.join(", ")}</p>}
    </div>
  );
}

function describe({ record, client, flags }: Connection): string {
  return plain(`ConnectionRecord{${record ?? "?"}} from ${client ?? "an unknown client"} ${flags?.join(" ") ?? ""}`);
}
