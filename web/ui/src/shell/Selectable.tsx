import type { ComponentChildren } from "preact";

/** Acts as a button, but its text can be selected, and the drag that selects it is no click. */
export function Selectable(props: {
  class: string;
  title?: string;
  current: boolean;
  indent?: number;
  onPick: () => void;
  children: ComponentChildren;
}) {
  return (
    // biome-ignore lint/a11y/useSemanticElements: the text of a button cannot be selected
    <div
      role="button"
      tabIndex={0}
      class={props.class}
      title={props.title}
      aria-current={props.current}
      style={props.indent === undefined ? undefined : { "--indent": `${props.indent}ch` }}
      onClick={({ currentTarget }) => isSelecting(currentTarget) || props.onPick()}
      onKeyDown={(event) => event.key === "Enter" && props.onPick()}
    >
      {props.children}
    </div>
  );
}

function isSelecting(within: Node): boolean {
  const selection = getSelection();
  return selection?.isCollapsed === false && selection.containsNode(within, true);
}
