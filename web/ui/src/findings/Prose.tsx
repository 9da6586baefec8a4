import { plain } from "../model/words";
import { CopyButton } from "../shell/CopyButton";

/** A sentence of the diagnosis. What it puts in backticks is code, and a command gets a line and a button of its own. */
export function Prose({ text }: { text: string }) {
  const parts = plain(text).split(/`([^`]+)`/);
  return (
    <>
      {parts.map((part, index) => {
        if (index % 2 === 0) return isCommand(parts[index - 1]) ? part.replace(/^[.,:;]\s*/, "") : part;
        return isCommand(part) ? (
          <span key={part} class="command">
            <code>{part}</code>
            <CopyButton label="Copy the command" text={part} />
          </span>
        ) : (
          <code key={part}>{part}</code>
        );
      })}
    </>
  );
}

const isCommand = (code = "") => /^(adb|servicescope) /.test(code);
