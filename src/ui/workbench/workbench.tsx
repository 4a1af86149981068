import { CircleAlert } from 'lucide';
import { createEffect, on, Show, untrack } from 'solid-js';
import type { JSX } from 'solid-js';
import { Placard } from '../controls/placard.tsx';
import { createQueryTabs } from '../query/query-tabs.ts';
import { lastingMemory, passingMemory } from '../session/memory.ts';
import { createNotices } from '../session/notices.ts';
import { createQuestions, QuestionDialog } from '../session/questions.tsx';
import { createMemoryRouter, createPageRouter } from '../session/router.ts';
import type { Surroundings } from '../session/session.ts';
import { createStores } from '../stores/stores.ts';
import { Themed } from '../theme/theme.tsx';
import type { Theme } from '../theme/theme.tsx';
import { Frame } from './frame.tsx';
import type { WorkbenchProps } from './props.ts';
import css from './workbench.css?inline';

const UNREMEMBERED =
  'This browser will not let the page keep your queries, so they last only until you leave.';

export function Workbench(props: WorkbenchProps): JSX.Element {
  const isGuest = untrack(() => props.store !== undefined);
  const notices = createNotices((error) => props.onError?.(error));
  const remember = isGuest
    ? passingMemory
    : lastingMemory(() => notices.show({ text: UNREMEMBERED, tone: 'warning' }));
  const firstView = () => props.view ?? (props.query || props.endpoint ? 'query' : 'start');
  const router = isGuest ? createMemoryRouter({ view: untrack(firstView) }) : createPageRouter();
  const questions = createQuestions();
  const stores = isGuest ? undefined : createStores(remember, notices);
  const readonly = () => props.readonly ?? false;
  const surroundings: Surroundings = { router, notices, ask: questions.ask, remember, readonly, stores };
  const tabs = createQueryTabs(remember, () => props.endpoint);
  const [theme, updateTheme] = remember<Theme>('theme', 'auto');

  createEffect(
    on(
      () => props.view,
      (view) => view && router.go({ view }),
      { defer: true },
    ),
  );
  createEffect(
    on([() => props.query, () => props.endpoint], ([text, endpoint]) => text && tabs.present(text, endpoint)),
  );

  return (
    <Themed css={css} theme={isGuest ? props.theme : theme()}>
      <Show
        when={props.store ?? stores?.opened()?.store}
        keyed
        fallback={
          <Show when={stores?.failure()}>
            {(failure) => (
              <Placard icon={CircleAlert} title="Tercet could not start" alert>
                <p>{failure().message}</p>
              </Placard>
            )}
          </Show>
        }
      >
        {(store) => (
          <Frame
            store={store}
            surroundings={surroundings}
            tabs={tabs}
            theme={theme()}
            onTheme={(next) => updateTheme(() => next)}
            onResult={props.onResult}
            onError={props.onError}
          />
        )}
      </Show>
      <QuestionDialog questions={questions} />
    </Themed>
  );
}
