/** Runs imports one after another. The user can follow, cancel and undo each. */
import { createSignal, onCleanup } from 'solid-js';
import { FORMATS, TercetError } from '../../client/index.ts';
import type { LoadResult, LoadSource, ReadProgress } from '../../client/index.ts';
import { TaskQueue } from '../../foundation/index.ts';
import { counted } from '../controls/number-text.ts';
import { countFacts } from '../facts/pattern.ts';
import { withControlNames } from '../session/control-names.ts';
import type { Notice } from '../session/notices.ts';
import type { Session } from '../session/session.ts';
import { createImportedTables } from '../sheet/imported-tables.ts';
import type { ImportedTable } from '../sheet/imported-tables.ts';
import { sheetRoute } from '../sheet/sheet-state.ts';
import { plainName } from '../terms/notation.ts';
import { runImport } from './import-plan.ts';
import type { ImportPlan } from './import-plan.ts';

export interface RunningImport {
  name: string;
  progress?: ReadProgress;
  cancel(): void;
}

/** A spreadsheet that waits for the user to choose how it is imported, or to decline. */
export interface PendingTable {
  file: File;
  answer(plan?: ImportPlan): void;
}

export interface Importer {
  running(): RunningImport | undefined;
  pendingTable(): PendingTable | undefined;
  tables(): readonly ImportedTable[];
  /** Whether each import goes into a graph that is named after it. */
  ownGraph(): boolean;
  setOwnGraph(on: boolean): void;
  importFiles(files: readonly File[]): Promise<void>;
  /** Resolves to whether it worked. Without a plan, `ownGraph` decides where the source goes. */
  importSource(name: string, source: LoadSource, plan?: ImportPlan): Promise<boolean>;
}

const MOST_WARNINGS = 200;

export function createImporter(session: Session): Importer {
  const { store, notices, router } = session;
  const [running, setRunning] = createSignal<RunningImport>();
  const [pendingTable, setPendingTable] = createSignal<PendingTable>();
  const [tables, updateTables] = createImportedTables(session);
  const [ownGraph, updateOwnGraph] = session.createSetting('own-graph', false);
  const queue = new TaskQueue();
  let controller: AbortController | undefined;
  onCleanup(() => controller?.abort());

  async function defaultPlan(name: string): Promise<ImportPlan> {
    if (!ownGraph()) return {};
    const graph = plainName(name);
    const count = await countFacts(store, { graph });
    const detail = `Its graph holds ${counted(count, 'fact')} from an earlier import.`;
    const replaces =
      count > 0 &&
      (await session.ask({ title: `Replace ${name}?`, detail, action: 'Replace', cancel: 'Keep both' }));
    return { graph, replaces: replaces ? 'graph' : undefined };
  }

  async function load(name: string, source: LoadSource, plan: ImportPlan): Promise<Notice> {
    const { signal } = (controller = new AbortController());
    const cancel = () => controller?.abort();
    setRunning({ name, cancel });
    const onProgress = (progress: ReadProgress) => setRunning({ name, cancel, progress });
    const result = await session.commit(
      () => runImport(store, source, plan, { signal, onProgress }).finally(() => setRunning(undefined)),
      (loaded) => ({ ...noticeOf(name, loaded, plan), isImport: true }),
    );
    const { table } = plan;
    if (table?.properties.length) {
      updateTables((now) => [table, ...now.filter((other) => other.name !== table.name)]);
      router.go(sheetRoute({ table: table.name }));
    }
    return noticeOf(name, result, plan);
  }

  async function loadFile(file: File): Promise<Notice | undefined> {
    if (!/\.(?:[ct]sv|xlsx)$/i.test(file.name)) return load(file.name, file, await defaultPlan(file.name));
    const plan = await new Promise<ImportPlan | undefined>((answer) => setPendingTable({ file, answer }));
    setPendingTable(undefined);
    return plan && load(file.name, file, plan);
  }

  /** Imports several files, and then shows one notice with the outcome of each. */
  async function loadFiles(files: readonly File[]): Promise<void> {
    if (files.length === 1) return void (await loadFile(files[0]).catch(notices.fail));
    const outcomes: Notice[] = [];
    let imported = 0;
    for (const file of files) {
      try {
        const notice = await loadFile(file);
        if (notice) imported++;
        outcomes.push(notice ?? { text: `${file.name} was not imported.` });
      } catch (thrown) {
        const error = TercetError.from(thrown);
        if (error.code === 'ABORTED') break;
        notices.report(error);
        const reason = withControlNames(error.message);
        outcomes.push({
          text: reason.includes(file.name) ? reason : `${file.name}: ${reason}`,
          tone: 'failure',
        });
      }
    }
    for (const shown of notices.list())
      if (outcomes.some(({ text }) => text === shown.text)) notices.dismiss(shown);
    if (outcomes.length === 0) return;
    notices.show({
      text: `Imported ${imported === files.length ? '' : `${imported} of `}${counted(files.length, 'file')}.`,
      tone: (['failure', 'warning'] as const).find((tone) =>
        outcomes.some((outcome) => outcome.tone === tone),
      ),
      details: [
        ...outcomes.map(({ text }) => text),
        ...outcomes.flatMap(({ details = [] }) => details).slice(0, MOST_WARNINGS),
      ],
    });
  }

  async function loadSource(name: string, source: LoadSource, plan?: ImportPlan): Promise<boolean> {
    try {
      await load(name, source, plan ?? (await defaultPlan(name)));
      return true;
    } catch (thrown) {
      notices.fail(thrown);
      return false;
    }
  }

  return {
    running,
    pendingTable,
    tables,
    ownGraph,
    setOwnGraph: (on) => updateOwnGraph(() => on),
    importFiles: (files) => queue.run(() => loadFiles(files)),
    importSource: (name, source, plan) => queue.run(() => loadSource(name, source, plan)),
  };
}

function noticeOf(
  name: string,
  { added, format, warnings, csv }: LoadResult,
  { replaces, renames }: ImportPlan,
): Notice {
  const kind = /\.zip$/i.test(name)
    ? 'zip archive'
    : csv?.sheet
      ? `sheet “${csv.sheet}”`
      : FORMATS.find((it) => it.name === format)?.label;
  // Only a direct load knows which of its facts the store already had.
  const facts = counted(added, replaces || renames?.size ? 'fact' : 'new fact');
  const text = `Imported ${facts} from ${name} (${kind})${replaces ? ' in place of the old values' : ''}`;
  if (warnings.length === 0) return { text: `${text}.` };
  const details = warnings.slice(0, MOST_WARNINGS).map(({ message }) => withControlNames(message));
  return { text: `${text}, with ${counted(warnings.length, 'warning')}.`, tone: 'warning', details };
}
