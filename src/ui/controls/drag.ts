/** Follows a pointer from `start` until it lifts, and reports how far it is from where it began. */
export function followDrag(start: PointerEvent, onMove: (dx: number, dy: number) => void): void {
  if (start.button !== 0) return;
  const page = (start.target as Element).ownerDocument;
  const lifted = new AbortController();
  const { signal } = lifted;
  const move = (event: PointerEvent) => onMove(event.clientX - start.clientX, event.clientY - start.clientY);
  page.addEventListener('pointermove', move, { signal });
  page.addEventListener('pointerup', () => lifted.abort(), { signal });
  page.addEventListener('pointercancel', () => lifted.abort(), { signal });
}
