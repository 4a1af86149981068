import { Show } from 'solid-js';
import type { JSX, ParentProps } from 'solid-js';

/** Shows the error, if there is one, in place of its children. */
export function UnlessFailed(props: ParentProps<{ error: Error | undefined }>): JSX.Element {
  return (
    <Show when={props.error} fallback={props.children}>
      {(error) => (
        <p class="problem listing" role="alert">
          {error().message}
        </p>
      )}
    </Show>
  );
}
