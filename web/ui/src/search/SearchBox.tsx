import { useEffect, useRef, useState } from "preact/hooks";
import { Icon } from "../shell/controls";

/** @param props.live searches once typing pauses, and not only on Enter */
export function SearchBox(props: { label: string; value: string; onSearch: (query: string) => void; live?: boolean }) {
  const { label, value, onSearch, live } = props;
  const [text, setText] = useState(value);
  const pause = useRef<ReturnType<typeof setTimeout>>();
  useEffect(() => setText(value), [value]);
  const type = (typed: string) => {
    setText(typed);
    clearTimeout(pause.current);
    if (live || typed === "") pause.current = setTimeout(() => onSearch(typed), 300);
  };
  const key = (event: KeyboardEvent) => {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    event.preventDefault();
    if (event.key === "Escape") return (event.target as HTMLElement).blur();
    clearTimeout(pause.current);
    onSearch(text);
  };
  return (
    <search class="search-box">
      <Icon name="search" />
      <input
        type="search"
        aria-label={label}
        placeholder={`${label}: words, "a phrase", tag:, level:, service:`}
        spellcheck={false}
        autocomplete="off"
        value={text}
        onInput={(event) => type(event.currentTarget.value)}
        onKeyDown={key}
      />
    </search>
  );
}
