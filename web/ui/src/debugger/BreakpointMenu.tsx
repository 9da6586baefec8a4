import { useMemo, useState } from "preact/hooks";
import { ApiError, get } from "../api/client";
import type { Breakpoint } from "../model/breakpoints";
import type { Session } from "../model/session";
import { plain } from "../model/words";
import { IconButton, Menu, Problem } from "../shell/controls";

const HINTS = { service: "part of its name", event: "such as process-died", query: "such as level:error" };

export function BreakpointMenu({ session }: { session: Session }) {
  const { breakpoints } = session;
  const [on, setOn] = useState<Breakpoint["on"]>("service");
  const [value, setValue] = useState("");
  const [problem, setProblem] = useState("");
  const choices = useMemo(() => {
    const { services, events } = session.timeline;
    return {
      service: [...new Set(services.map(({ name }) => name))].sort(),
      event: [...new Set(events.type)].sort(),
      query: [],
    };
  }, [session]);
  const add = async (event: Event) => {
    event.preventDefault();
    try {
      if (on === "query") await get(session.url("/search", { q: value, limit: 0 }));
      if (on === "event" && !choices.event.includes(value))
        throw new ApiError("This capture has no event of that type.");
      breakpoints.add({ on, value: value.trim() });
      setValue("");
      setProblem("");
    } catch (failure) {
      setProblem(ApiError.of(failure).message);
    }
  };
  const all = breakpoints.all.value;
  return (
    <Menu label={all.length > 0 ? `Breakpoints (${all.length})` : "Breakpoints"}>
      <form class="breakpoint" onSubmit={add}>
        <select
          aria-label="Break on"
          value={on}
          onChange={(event) => setOn(event.currentTarget.value as Breakpoint["on"])}
        >
          <option value="service">Service</option>
          <option value="event">Event type</option>
          <option value="query">Search query</option>
        </select>
        <input
          aria-label="Breakpoint"
          required
          list="breakpoint-choices"
          placeholder={HINTS[on]}
          value={value}
          onInput={(event) => setValue(event.currentTarget.value)}
        />
        <datalist id="breakpoint-choices">
          {choices[on]
            .filter((choice) => choice.toLowerCase().includes(value.toLowerCase()))
            .slice(0, 50)
            .map((choice) => (
              <option key={choice} value={choice} />
            ))}
        </datalist>
        <button type="submit" class="button primary">
          Add
        </button>
      </form>
      {problem && <Problem>{problem}</Problem>}
      {all.map((point) => (
        <div key={`${point.on} ${point.value}`} class="breakpoint">
          <span class="chip">{point.on}</span>
          <code>{plain(point.value)}</code>
          <IconButton icon="close" label={`Remove ${point.value}`} onClick={() => breakpoints.remove(point)} />
        </div>
      ))}
    </Menu>
  );
}
