import { CircleAlert, CircleCheck, CircleX, Play } from 'lucide';
import { createMemo, createSignal, Match, Show, Switch } from 'solid-js';
import type { JSX } from 'solid-js';
import type { Quads, Rows } from '../../client/index.ts';
import { counted, durationText, numberText } from '../controls/amounts.ts';
import { TextInput } from '../controls/fields.tsx';
import { Placard } from '../controls/placard.tsx';
import { Tabs } from '../controls/tabs.tsx';
import type { QueryTab } from '../query/query-tabs.ts';
import type { Outcome, Runner } from '../query/runner.ts';
import { changeText, useSession } from '../session/session.ts';
import { createArrangement } from '../table/arrangement.ts';
import { Grid } from '../table/grid.tsx';
import { isRows, listingOf } from '../table/listing.ts';
import { outsideDestination, TermContext } from '../terms/term-view.tsx';
import { Chart } from './chart.tsx';
import { DownloadMenu } from './download-menu.tsx';
import { PictureView, TurtleView } from './graph-views.tsx';
import { PlanView } from './plan-view.tsx';
import { seriesOf } from './series.ts';
import { SqlView } from './sql-view.tsx';

type Way = 'Table' | 'Bars' | 'Line' | 'Turtle' | 'Picture' | 'Plan' | 'SQL';

const NOTHING = { columns: [], length: 0, at: () => undefined };

export function ResultsPanel(props: { tab: QueryTab; runner: Runner }): JSX.Element {
  const { prefixes } = useSession();
  const [wanted, setWanted] = createSignal<Way>('Table');
  const outcome = () => props.runner.outcome();
  const asked = createMemo(() => outcome()?.asked);
  const list = createMemo(() => {
    const result = outcome()?.answer?.result;
    return typeof result === 'object' ? result : undefined;
  });
  const graph = () => (list() && !isRows(list()!) ? (list() as Quads) : undefined);
  const series = createMemo(() => list() && !graph() && seriesOf(list() as Rows, prefixes()));
  const arrangement = createArrangement(() => (list() ? listingOf(list()!) : NOTHING), prefixes);
  const ways = createMemo((): Way[] => [
    'Table',
    ...(graph() ? (['Turtle', 'Picture'] as const) : series() ? (['Bars', 'Line'] as const) : []),
    ...(props.tab.endpoint ? [] : (['Plan', 'SQL'] as const)),
  ]);
  const way = () => (ways().includes(wanted()) ? wanted() : 'Table');

  const summary = () => {
    if (props.runner.running()) return 'Running…';
    if (!list()) return '';
    const all = counted(list()!.length, graph() ? 'triple' : 'row');
    const shown = arrangement.filter() ? `${numberText(arrangement.listing().length)} of ${all}` : all;
    const note = list()!.truncated ? ', cut short by the endpoint' : '';
    return `${shown} in ${durationText(outcome()!.milliseconds)}${note}`;
  };

  const table = () => (
    <>
      <Grid
        label="Results"
        listing={arrangement.listing()}
        subject={asked()}
        sort={arrangement.sort()}
        onSort={arrangement.cycleSort}
        isNew={(item) => outcome()?.answer?.arrived?.has(item) ?? false}
      />
      <Show when={list()?.length === 0}>
        <p class="no-results muted">Nothing matches.</p>
      </Show>
    </>
  );

  return (
    <section class="results" aria-label="Answer" aria-busy={props.runner.running() || arrangement.busy()}>
      <div class="toolbar">
        <Tabs label="Show as" names={ways()} chosen={way()} onChoose={setWanted} />
        <p class="results-summary" role="status">
          {summary()}
        </p>
        <span class="spacer" />
        <Show when={list()}>
          {(result) => (
            <>
              <Show when={way() === 'Table'}>
                <TextInput
                  type="search"
                  aria-label="Filter the rows"
                  placeholder="Filter"
                  value={arrangement.filter()}
                  onText={arrangement.setFilter}
                />
              </Show>
              <DownloadMenu result={result()} name={props.tab.name} />
            </>
          )}
        </Show>
      </div>
      <div class="results-body">
        <Switch fallback={<Verdict outcome={outcome()} />}>
          <Match when={way() === 'Plan'}>
            <PlanView tab={props.tab} />
          </Match>
          <Match when={way() === 'SQL'}>
            <SqlView tab={props.tab} />
          </Match>
          <Match when={way() === 'Turtle' && graph()}>{(quads) => <TurtleView quads={quads()} />}</Match>
          <Match when={way() === 'Picture' && graph()}>{(quads) => <PictureView quads={quads()} />}</Match>
          <Match when={way() !== 'Table' && series()}>
            {(known) => <Chart series={known()} isLine={way() === 'Line'} />}
          </Match>
          <Match when={list() && asked()?.endpoint}>
            {/* The store has no page for an endpoint's resources. */}
            <TermContext.Provider value={{ prefixes, destinationOf: outsideDestination }}>
              {table()}
            </TermContext.Provider>
          </Match>
          <Match when={list()}>{table()}</Match>
        </Switch>
      </div>
    </section>
  );
}

/** An outcome that has no rows. */
function Verdict(props: { outcome: Outcome | undefined }): JSX.Element {
  const isTrue = () => props.outcome?.answer?.result;
  return (
    <Switch
      fallback={
        <Placard icon={Play} title="Run the query to see its answer">
          <p>Ctrl+Enter or ⌘+Enter runs it, and Ctrl+Space completes a name.</p>
        </Placard>
      }
    >
      <Match when={props.outcome?.error}>
        {(error) => (
          <Placard icon={CircleAlert} title="That did not work" alert>
            <p class="problem">{error().message}</p>
          </Placard>
        )}
      </Match>
      <Match when={props.outcome?.commit}>
        {(commit) => (
          <Placard icon={CircleCheck} title="Updated">
            <p>
              {props.outcome?.asked.endpoint ? 'The endpoint accepted the update.' : changeText(commit())}
            </p>
          </Placard>
        )}
      </Match>
      <Match when={props.outcome?.answer}>
        <Placard icon={isTrue() ? CircleCheck : CircleX} title={isTrue() ? 'Yes' : 'No'} />
      </Match>
    </Switch>
  );
}
