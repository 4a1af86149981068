import { createSignal, Show } from 'solid-js';
import type { JSX } from 'solid-js';
import { createUpdates } from './updates.ts';

export function UpdateOffer(): JSX.Element {
  const updates = createUpdates();
  const [declined, setDeclined] = createSignal(false);
  return (
    <div aria-live="polite">
      <Show when={updates.available() && !declined()}>
        <aside class="update-offer" aria-label="Update">
          <p>A new version of Tercet is ready.</p>
          <button type="button" onClick={() => updates.accept()}>
            Reload
          </button>
          <button type="button" onClick={() => setDeclined(true)}>
            Later
          </button>
        </aside>
      </Show>
    </div>
  );
}
