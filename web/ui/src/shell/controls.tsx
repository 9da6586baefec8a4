import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Basis, Severity } from "../api/types";
import { plain } from "../model/words";

const ICONS = {
  back: "M10 3.5 5.5 8l4.5 4.5",
  forward: "m6 3.5 4.5 4.5L6 12.5",
  previousFinding: "M9 14V2.5h5L12.5 5 14 7.5H9M5.5 5.5 2.5 8.5l3 3",
  nextFinding: "M2.5 14V2.5h5L6 5l1.5 2.5h-5M10.5 5.5l3 3-3 3",
  runBack: "M12 3v10L4 8z",
  run: "M4 3v10l8-5z",
  zoomIn: "M8 3v10M3 8h10",
  zoomOut: "M3 8h10",
  fit: "M2 3v10M14 3v10M4.5 8h7M6.5 6l-2 2 2 2M9.5 6l2 2-2 2",
  search: "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9m3.3 7.8L14 14",
  close: "m4 4 8 8m0-8-8 8",
  theme: "M13.5 9.5A5.7 5.7 0 0 1 6.5 2.5a5.7 5.7 0 1 0 7 7",
  upload: "M8 11V2.5M4.5 6 8 2.5 11.5 6M2.5 10.5v3h11v-3",
  trash: "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9",
  copy: "M5.5 5.5h8v8h-8zM10.5 5.5v-3h-8v8h3",
  done: "m3 8.5 3.5 3.5L13 4.5",
  wrap: "M2.5 3.5h11M2.5 8h9a2.2 2.2 0 0 1 0 4.5H8m1.5-1.7L7.8 12.5l1.7 1.7M2.5 12.5H5",
  error: "M5.5 2h5L14 5.5v5L10.5 14h-5L2 10.5v-5zM8 5v3.5M8 11v.01",
  warning: "M8 2.2 14.3 13.3H1.7zM8 6.5v3M8 11.4v.01",
  info: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M8 7.5V11M8 5.2v.01",
};

export function Icon({ name }: { name: keyof typeof ICONS }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

export function IconButton(props: {
  icon: keyof typeof ICONS;
  label: string;
  keys?: string;
  pressed?: boolean;
  onClick: () => void;
}) {
  const { icon, label, keys, pressed, onClick } = props;
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      aria-pressed={pressed}
      title={keys ? `${label} (${keys})` : label}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

export function FilterBox({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange: (text: string) => void;
}) {
  return (
    <input
      type="search"
      class="filter"
      aria-label={label}
      placeholder={label}
      spellcheck={false}
      value={value}
      onInput={(event) => onChange(event.currentTarget.value)}
    />
  );
}

export function Warnings({ warnings }: { warnings: string[] }) {
  return (
    <>
      {warnings.map((warning) => (
        <p key={warning} class="warning-line">
          <SeverityMark severity="warning" /> {plain(warning)}
        </p>
      ))}
    </>
  );
}

export function SeverityMark({ severity }: { severity: Severity }) {
  return (
    <span class={`severity ${severity}`} role="img" aria-label={severity} title={severity}>
      <Icon name={severity} />
    </span>
  );
}

export function Inferred({ basis }: { basis: Basis }) {
  return basis === "observed" ? null : (
    <span class="chip inferred" title="No line says so; the lifecycle engine derived it">
      inferred
    </span>
  );
}

export type Tab<T> = [id: T, name: string, badge?: string];

export function Tabs<T extends string>(props: { label: string; value: T; tabs: Tab<T>[]; onChoose: (id: T) => void }) {
  return (
    <div class="tabs" role="tablist" aria-label={props.label}>
      {props.tabs.map(([id, name, badge]) => (
        <button key={id} type="button" role="tab" aria-selected={props.value === id} onClick={() => props.onChoose(id)}>
          {name}
          {badge && <span class="badge">{badge}</span>}
        </button>
      ))}
    </div>
  );
}

/** A drop-down that closes on Escape and on a click outside. */
export function Menu({ label, children }: { label: ComponentChildren; children: ComponentChildren }) {
  const menu = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    const close = (event: Event) => {
      const leaves =
        event instanceof KeyboardEvent ? event.key === "Escape" : !menu.current?.contains(event.target as Node);
      if (leaves) menu.current?.removeAttribute("open");
    };
    addEventListener("pointerdown", close);
    addEventListener("keydown", close);
    return () => {
      removeEventListener("pointerdown", close);
      removeEventListener("keydown", close);
    };
  }, []);
  return (
    <details
      class="menu"
      ref={menu}
      onToggle={({ currentTarget }) =>
        currentTarget.open && currentTarget.querySelector<HTMLElement>(".filter")?.focus()
      }
    >
      <summary>{label}</summary>
      <div class="menu-body">{children}</div>
    </details>
  );
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }) {
  return (
    <div class="empty">
      <h3>{title}</h3>
      {children}
    </div>
  );
}

export function Problem({ children }: { children: ComponentChildren }) {
  return (
    <div class="problem" role="alert">
      <Icon name="error" />
      <div>{children}</div>
    </div>
  );
}
