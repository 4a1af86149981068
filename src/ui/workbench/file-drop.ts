import { createSignal, onMount } from 'solid-js';

/** Takes files that are dropped on an element. Gives whether any are being dragged over it. */
export function createFileDrop(
  element: () => HTMLElement,
  isEnabled: () => boolean,
  onDrop: (files: File[]) => void,
): () => boolean {
  // Entering a child comes before leaving its parent, so the two are counted.
  const [depth, setDepth] = createSignal(0);
  onMount(() => {
    const on = (
      type: 'dragenter' | 'dragleave' | 'dragover' | 'drop',
      react: (event: DragEvent) => unknown,
    ) =>
      element().addEventListener(
        type,
        (event) => {
          if (!isEnabled() || !event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          // Or the editor would take the file for text to insert.
          event.stopPropagation();
          react(event);
        },
        { capture: true },
      );
    on('dragenter', () => setDepth((count) => count + 1));
    on('dragleave', () => setDepth((count) => Math.max(0, count - 1)));
    on('dragover', () => {});
    on('drop', ({ dataTransfer }) => {
      setDepth(0);
      onDrop([...dataTransfer!.files]);
    });
  });
  const isDragging = () => depth() > 0;
  return isDragging;
}
