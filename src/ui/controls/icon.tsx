import type { IconNode } from 'lucide';
import { For } from 'solid-js';
import type { JSX } from 'solid-js';
import { Dynamic } from 'solid-js/web';

/** A decorative Lucide icon. */
export function Icon(props: { of: IconNode }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <For each={props.of}>{([tag, attributes]) => <Dynamic component={tag} {...attributes} />}</For>
    </svg>
  );
}
