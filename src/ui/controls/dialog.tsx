import { createUniqueId, onMount } from 'solid-js';
import type { JSX, ParentProps } from 'solid-js';
import { Button } from './button.tsx';
import { submitting } from './fields.tsx';

interface DialogProps {
  title: string;
  /** The label of the button that accepts. */
  action: string;
  danger?: boolean;
  wide?: boolean;
  onAccept: () => void;
  onCancel: () => void;
}

/** A modal form, open for as long as it is drawn. */
export function Dialog(props: ParentProps<DialogProps>): JSX.Element {
  let dialog!: HTMLDialogElement;
  let accepted = false;
  const id = createUniqueId();
  onMount(() => dialog.showModal());
  // Leaving by `close` is what gives the focus back to where it was.
  const accept = () => {
    accepted = true;
    dialog.close();
  };
  return (
    <dialog
      ref={dialog}
      class="dialog floating"
      classList={{ wide: props.wide }}
      aria-labelledby={id}
      onClose={() => (accepted ? props.onAccept() : props.onCancel())}
    >
      <form onSubmit={submitting(accept)}>
        <h2 id={id}>{props.title}</h2>
        {props.children}
        <div class="dialog-buttons">
          <Button label="Cancel" onClick={() => dialog.close()} />
          <Button type="submit" label={props.action} look={props.danger ? 'danger' : 'primary'} />
        </div>
      </form>
    </dialog>
  );
}
