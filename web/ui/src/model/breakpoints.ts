import { signal } from "@preact/signals";
import { ApiError, get } from "../api/client";
import type { Line } from "../api/types";
import type { Direction, Session } from "./session";

export const BREAKS_ON = ["service", "event", "query"] as const;

export interface Breakpoint {
  on: (typeof BREAKS_ON)[number];
  value: string;
}

/** Where a run stops: at an event of a service, at an event of a type, or at a log line that a query matches. */
export class Breakpoints {
  readonly all = signal<Breakpoint[]>([]);

  constructor(private readonly session: Session) {}

  add(point: Breakpoint): void {
    this.all.value = [...this.all.value.filter(({ on, value }) => on !== point.on || value !== point.value), point];
  }

  remove(point: Breakpoint): void {
    this.all.value = this.all.value.filter((other) => other !== point);
  }

  async run(direction: Direction): Promise<void> {
    const { session } = this;
    if (this.all.value.length === 0) {
      session.notice.value = "Add a breakpoint first.";
      return;
    }
    try {
      const line = await this.nextLine(direction);
      const step = session.nextStep(direction, (each) => this.stopsAt(each));
      const stepTime = session.timeline.events.micros[step ?? -1] ?? direction * Infinity;
      if (line?.micros != null && direction * (line.micros - stepTime) < 0) {
        session.jump(() => {
          session.pickLine(line);
          session.showLine(line);
        });
      } else if (step !== null) {
        session.jump(() => session.goToStep(step));
      } else {
        session.sayNoMore(direction, "breakpoint");
      }
    } catch (failure) {
      session.notice.value = ApiError.of(failure).message;
    }
  }

  private stopsAt(step: number): boolean {
    const { events, services } = this.session.timeline;
    const life = services[events.service[step] ?? -1];
    return this.all.value.some(({ on, value }) =>
      on === "event"
        ? events.type[step] === value
        : on === "service" && `${life?.name} ${life?.component ?? ""}`.toLowerCase().includes(value.toLowerCase()),
    );
  }

  private async nextLine(direction: Direction): Promise<Line | undefined> {
    const where = { from: this.session.cursor.peek().micros, direction: direction > 0 ? "forward" : "back" };
    const answers = await Promise.all(
      this.all.value
        .filter(({ on }) => on === "query")
        .map(({ value }) =>
          get<{ hit: Line | null }>(
            this.session.url("/search/next", { q: value, app: this.session.app.peek(), ...where }),
          ),
        ),
    );
    return answers.flatMap(({ hit }) => hit ?? []).sort((a, b) => direction * ((a.micros ?? 0) - (b.micros ?? 0)))[0];
  }
}
