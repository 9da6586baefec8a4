import type { ServiceState } from "../api/types";
import { className, plain } from "../model/words";

const MOST = 8;
const ROW = 22;
const LEFT = 150;
const RIGHT = 230;

const head = (text: string) => (text.length > 26 ? `${text.slice(0, 25)}…` : text);
const tail = (text: string) => (text.length > 24 ? `…${text.slice(-23)}` : text);

/** Who is bound to whom, for the first records listed: clients on the left, services on the right. */
export function Bindings({ services }: { services: ServiceState[] }) {
  const allBound = services.filter(({ connections }) => connections.length > 0);
  const bound = allBound.slice(0, MOST);
  const edges = bound.flatMap(({ connections }, target) =>
    connections.map(({ client, basis }) => ({ client: client ?? "unknown client", basis, target })),
  );
  const allClients = [...new Set(edges.map(({ client }) => client))];
  const clients = allClients.slice(0, MOST);
  if (bound.length === 0) return null;
  const height = ROW * Math.max(bound.length, clients.length);
  const y = (index: number, of: number) => (height - of * ROW) / 2 + (index + 0.5) * ROW;
  const partial = allBound.length > MOST || allClients.length > MOST;
  return (
    <section>
      <h3>Bindings {partial && <small>the first {MOST}; filter the records for others</small>}</h3>
      <svg class="bindings" viewBox={`0 0 400 ${height}`} role="img">
        <title>Clients on the left are bound to services on the right</title>
        {edges.map(({ client, basis, target }) => {
          const [from, to, middle] = [
            y(clients.indexOf(client), clients.length),
            y(target, bound.length),
            (LEFT + RIGHT) / 2,
          ];
          const curve = `M${LEFT} ${from}C${middle} ${from} ${middle} ${to} ${RIGHT} ${to}`;
          return clients.includes(client) && <path key={curve} class={basis} d={curve} />;
        })}
        {clients.map((client, index) => (
          <g key={client} transform={`translate(${LEFT} ${y(index, clients.length)})`}>
            <title>{plain(client)}</title>
            <circle r="3" />
            <text x="-8" y="4" text-anchor="end">
              {tail(plain(client))}
            </text>
          </g>
        ))}
        {bound.map(({ service, name }, index) => (
          <g key={service} transform={`translate(${RIGHT} ${y(index, bound.length)})`}>
            <title>{plain(name)}</title>
            <polygon points="-4,-4 3,0 -4,4" />
            <text x="8" y="4">
              {head(plain(className(name)))}
            </text>
          </g>
        ))}
      </svg>
    </section>
  );
}
