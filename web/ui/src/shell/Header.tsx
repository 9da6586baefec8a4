import type { ComponentChildren } from "preact";
import { LIBRARY_LINK } from "../model/link";
import { IconButton } from "./controls";
import { toggleTheme } from "./theme";

export function Header({ children }: { children?: ComponentChildren }) {
  return (
    <header class="header">
      <a class="brand" href={LIBRARY_LINK} title="The library">
        <img src="icon.svg" alt="" width="22" height="22" />
        ServiceScope
      </a>
      {children ?? <span class="spacer" />}
      <IconButton icon="theme" label="Switch between light and dark" onClick={toggleTheme} />
    </header>
  );
}
