/** Follows a pressed pointer until it is released. */
export function drag(press: PointerEvent, onMove: (event: PointerEvent) => void, onClick?: () => void): void {
  if (press.button !== 0) return;
  const target = press.currentTarget as HTMLElement;
  const dragging = new AbortController();
  const { signal } = dragging;
  let moved = false;
  const move = (event: PointerEvent) => {
    moved ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > 3;
    if (moved) onMove(event);
  };
  target.setPointerCapture(press.pointerId);
  target.addEventListener("pointermove", move, { signal });
  target.addEventListener("pointerup", () => moved || onClick?.(), { signal });
  target.addEventListener("lostpointercapture", () => dragging.abort(), { signal });
}
