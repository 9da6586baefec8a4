import { useEffect, useRef, useState } from "preact/hooks";
import { useLoaded } from "../api/latest";
import type { Facets } from "../api/types";
import type { Session } from "../model/session";
import { plain } from "../model/words";
import { Icon } from "../shell/controls";
import { asksTheCapture, type Suggestion, suggestionsFor, type Typed, typedAt } from "./completion";

/** @param props.session with one, it searches once typing pauses, and completes values from the capture */
export function SearchBox(props: {
  label: string;
  value: string;
  onSearch: (query: string) => void;
  session?: Session;
}) {
  const { label, value, onSearch, session } = props;
  const [text, setText] = useState(value);
  const [typed, setTyped] = useState<Typed | null>(null);
  const [active, setActive] = useState(-1);
  const input = useRef<HTMLInputElement>(null);
  const pause = useRef<ReturnType<typeof setTimeout>>();
  const sent = useRef(value);
  // The box's own query comes back a little later, and must not undo what was typed since.
  useEffect(() => {
    if (value !== sent.current) setText(value);
    sent.current = value;
  }, [value]);
  const search = (query: string) => {
    sent.current = query;
    onSearch(query);
  };
  const values = useLoaded<{ key: string; values: Facets[string] }>(
    session && typed && asksTheCapture(typed)
      ? session.url("/search/values", { key: typed.key, text: typed.part })
      : null,
  ).data;
  const suggestions = typed ? suggestionsFor(typed, values?.key === typed.key ? values.values : []) : [];

  const change = (query: string, caret: number) => {
    setText(query);
    setTyped(typedAt(query.slice(0, caret)));
    setActive(-1);
    clearTimeout(pause.current);
    const unfinished = /:$/.test(query) || query.split('"').length % 2 === 0;
    if ((session && !unfinished) || query === "") pause.current = setTimeout(() => search(query), 300);
  };
  const accept = ({ insert }: Suggestion) => {
    const box = input.current;
    if (!box || !typed) return;
    box.setRangeText(insert, typed.start, box.selectionStart ?? text.length, "end");
    change(box.value, typed.start + insert.length);
  };
  const key = (event: KeyboardEvent) => {
    const chosen = suggestions[event.key === "Tab" && !event.shiftKey ? Math.max(0, active) : active];
    if (/^Arrow(Down|Up)$/.test(event.key) && suggestions.length > 0) {
      setActive(
        (event.key === "ArrowDown" ? active + 1 : Math.max(0, active) + suggestions.length - 1) % suggestions.length,
      );
    } else if (chosen && (event.key === "Tab" || event.key === "Enter")) {
      accept(chosen);
    } else if (event.key === "Enter") {
      clearTimeout(pause.current);
      setTyped(null);
      search(text);
    } else if (event.key === "Escape") {
      if (suggestions.length > 0) setTyped(null);
      else input.current?.blur();
    } else {
      return;
    }
    event.preventDefault();
  };
  return (
    <search class="search-box">
      <Icon name="search" />
      <input
        ref={input}
        type="search"
        aria-label={label}
        aria-autocomplete="list"
        aria-controls="suggestions"
        aria-activedescendant={active >= 0 ? `suggestion-${active}` : undefined}
        placeholder={`${session?.hasLog ? "Filter the log" : label}: words, "a phrase", tag:, level:`}
        spellcheck={false}
        autocomplete="off"
        value={text}
        onInput={({ currentTarget: box }) => change(box.value, box.selectionStart ?? box.value.length)}
        onKeyDown={key}
        onBlur={() => setTyped(null)}
      />
      {suggestions.length > 0 && (
        <div id="suggestions" class="menu-body" role="listbox" aria-label="Completions">
          {suggestions.map((suggestion, index) => (
            <div
              key={suggestion.text}
              id={`suggestion-${index}`}
              role="option"
              tabIndex={-1}
              class="jump row"
              aria-selected={index === active}
              onMouseDown={(event) => {
                // The box keeps the focus.
                event.preventDefault();
                accept(suggestion);
              }}
            >
              <code class="clipped">{plain(suggestion.text)}</code> <small>{suggestion.note}</small>
            </div>
          ))}
        </div>
      )}
    </search>
  );
}
