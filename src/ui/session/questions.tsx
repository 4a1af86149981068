import { createSignal, Show } from 'solid-js';
import type { JSX } from 'solid-js';
import { Dialog } from '../controls/dialog.tsx';
import { Field, TextInput } from '../controls/fields.tsx';

export interface Question {
  title: string;
  /** For something destructive: what it will remove. */
  detail?: string;
  /** Asks for a text, which must not be blank. */
  field?: { label: string; value?: string; placeholder?: string; type?: 'url' };
  action: string;
  danger?: boolean;
}

export interface Questions {
  /** Resolves to nothing if the user declines. */
  ask(question: Question): Promise<{ text: string } | undefined>;
  open(): (Question & { answer(text?: string): void }) | undefined;
}

export function createQuestions(): Questions {
  const [open, setOpen] = createSignal<ReturnType<Questions['open']>>();
  const ask: Questions['ask'] = (question) =>
    new Promise((resolve) => {
      const answer = (text?: string) => {
        setOpen(undefined);
        resolve(text === undefined ? undefined : { text });
      };
      setOpen({ ...question, answer });
    });
  return { ask, open };
}

export function QuestionDialog(props: { questions: Questions }): JSX.Element {
  return (
    <Show when={props.questions.open()} keyed>
      {({ title, detail, field, action, danger, answer }) => {
        let text = field?.value ?? '';
        return (
          <Dialog
            title={title}
            action={action}
            danger={danger}
            onAccept={() => answer(text.trim())}
            onCancel={() => answer()}
          >
            {detail && <p class="muted">{detail}</p>}
            {field && (
              <Field label={field.label}>
                <TextInput
                  required
                  pattern=".*\S.*"
                  type={field.type ?? 'text'}
                  value={text}
                  placeholder={field.placeholder}
                  onText={(typed) => (text = typed)}
                  onFocus={(event) => event.currentTarget.select()}
                />
              </Field>
            )}
          </Dialog>
        );
      }}
    </Show>
  );
}
