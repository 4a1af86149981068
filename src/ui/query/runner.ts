/** Runs one tab's query or update, and holds what came of it. */
import { createSignal, onCleanup } from 'solid-js';
import { connect, TercetError } from '../../client/index.ts';
import type { CommitResult, Store } from '../../client/index.ts';
import { followAnswer } from '../live-table/live-answer.ts';
import type { Answer } from '../live-table/live-answer.ts';
import { changeText } from '../session/session.ts';
import type { Session } from '../session/session.ts';
import type { WorkbenchProps } from '../workbench/props.ts';
import type { QueryTab } from './query-tabs.ts';

export interface Outcome {
  /** The tab as it was run. */
  asked: QueryTab;
  milliseconds: number;
  answer?: Answer;
  commit?: CommitResult;
  error?: TercetError;
}

export interface Runner {
  outcome(): Outcome | undefined;
  running(): boolean;
  /** Unless the user `asked` for it, an update is not run. */
  run(tab: QueryTab, asked?: boolean): Promise<void>;
  cancel(): void;
  isLive(): boolean;
  setLive(on: boolean, tab: QueryTab): void;
}

export function createRunner(
  session: Session,
  listeners: Pick<WorkbenchProps, 'onResult' | 'onError'>,
): Runner {
  const { store } = session;
  const [outcome, setOutcome] = createSignal<Outcome>();
  const [running, setRunning] = createSignal(false);
  const [isLive, setIsLive] = createSignal(false);
  let controller = new AbortController();

  function cancel(): void {
    controller.abort();
    setRunning(false);
  }

  async function run(tab: QueryTab, asked = true): Promise<void> {
    cancel();
    const { signal } = (controller = new AbortController());
    const options = { signal, unionDefaultGraph: tab.endpoint ? undefined : !tab.defaultOnly };
    let start = performance.now();
    let milliseconds: number | undefined;
    const settle = (part: Partial<Outcome>) => {
      if (signal.aborted) return;
      setOutcome({ asked: tab, milliseconds: (milliseconds ??= performance.now() - start), ...part });
      setRunning(false);
      if (part.answer) listeners.onResult?.({ query: tab.text, result: part.answer.result });
      if (part.error) listeners.onError?.(part.error);
    };
    const onError = (thrown: unknown) => settle({ error: TercetError.from(thrown) });

    setRunning(true);
    try {
      const source = tab.endpoint ? connect(tab.endpoint, { prefixes: session.prefixes() }) : store;
      if (await isUpdate(store, tab)) {
        if (!asked || !(await mayUpdate(session, tab))) return void setRunning(false);
        const update = () => source.update(tab.text, options);
        const describe = (result: CommitResult) => ({ text: `Updated: ${changeText(result)}.` });
        return settle({ commit: await (tab.endpoint ? update() : session.commit(update, describe)) });
      }
      start = performance.now();
      if (isLive() && !tab.endpoint)
        followAnswer(store, tab.text, (answer) => settle({ answer }), { ...options, onError });
      else settle({ answer: { result: await source.query(tab.text, options) } });
    } catch (thrown) {
      onError(thrown);
    }
  }

  onCleanup(cancel);
  return {
    outcome,
    running,
    run,
    cancel,
    isLive,
    setLive(on, tab) {
      setIsLive(on);
      if (on) void run(tab, false);
      else cancel();
    },
  };
}

/** An endpoint may know syntax that Tercet does not, so there a text that does not parse is sent as a query. */
async function isUpdate(store: Store, { text, endpoint }: QueryTab): Promise<boolean> {
  const prepared = await store
    .prepare(text)
    .catch((error: unknown) => (endpoint ? undefined : Promise.reject(error)));
  prepared?.close();
  return prepared?.form === 'update';
}

async function mayUpdate({ readonly, ask }: Session, { endpoint }: QueryTab): Promise<boolean> {
  if (readonly()) throw new TercetError('INVALID', 'This workbench is read-only, so it runs no update.');
  const detail = `It changes the data at ${endpoint}, and cannot be undone from here.`;
  return (
    !endpoint || Boolean(await ask({ title: 'Send this update?', detail, action: 'Send', danger: true }))
  );
}
