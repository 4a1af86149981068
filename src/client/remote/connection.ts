import { TercetError } from '../../rdf/error.ts';
import { toTerm } from '../../rdf/factory.ts';
import { COMMON_PREFIXES } from '../../rdf/prefixes.ts';
import type { Row } from '../../rdf/table.ts';
import { Quad } from '../../rdf/terms.ts';
import type { Term } from '../../rdf/terms.ts';
import type { Answer } from '../../remote/answer.ts';
import { Endpoint } from '../../remote/endpoint.ts';
import type { CallOptions, EndpointOptions } from '../../remote/options.ts';
import { POSITIONS, canMatch, groupFor } from '../../remote/patterns.ts';
import type { QuadPattern } from '../../remote/patterns.ts';
import type { ResponseInfo } from '../../remote/response-info.ts';
import { statementOf } from '../../remote/statement.ts';
import type { Form, Statement } from '../../remote/statement.ts';
import type { CommitResult, QueryOptions, Slot, Source } from '../api.ts';
import { Quads } from '../results/quads.ts';
import { Rows } from '../results/rows.ts';

type Options = QueryOptions & CallOptions;

const QUERIES: Form[] = ['select', 'ask', 'construct'];
const FORM_NAMES: Record<Form, string> = {
  select: 'a SELECT',
  ask: 'an ASK',
  construct: 'a CONSTRUCT or DESCRIBE',
  update: 'an update',
};

/** Each method of `Source` as a request to an endpoint. */
export class Connection implements Source {
  readonly #endpoint: Endpoint;
  readonly #options: EndpointOptions;

  constructor(url: URL, options: EndpointOptions) {
    this.#endpoint = new Endpoint(url, options);
    this.#options = options;
  }

  async select(sparql: string, options?: Options): Promise<Rows> {
    return rowsOf(await this.#send(sparql, ['select'], options));
  }

  async first(sparql: string, options?: Options): Promise<Row | undefined> {
    const { answer } = await this.#send(sparql, ['select'], options);
    for await (const row of answer.rows()) return row;
    return undefined;
  }

  async ask(sparql: string, options?: Options): Promise<boolean> {
    return (await this.#send(sparql, ['ask'], options)).answer.boolean();
  }

  async construct(sparql: string, options?: Options): Promise<Quads> {
    return quadsOf(await this.#send(sparql, ['construct'], options));
  }

  async query(sparql: string, options?: Options): Promise<Rows | Quads | boolean> {
    const sent = await this.#send(sparql, QUERIES, options);
    return sent.form === 'ask'
      ? sent.answer.boolean()
      : sent.form === 'construct'
        ? quadsOf(sent)
        : rowsOf(sent);
  }

  async update(sparql: string, options?: Options): Promise<CommitResult & { response: ResponseInfo }> {
    const { answer } = await this.#send(sparql, ['update'], options);
    await answer.drain();
    return { version: NaN, added: NaN, removed: NaN, response: answer.response };
  }

  async *stream<Item extends Row | Quad = Row>(sparql: string, options?: Options): AsyncIterable<Item> {
    const { form, answer } = await this.#send(sparql, ['select', 'construct'], options);
    yield* (form === 'construct' ? answer.quads() : answer.rows()) as AsyncIterable<Item>;
  }

  async match(...slots: Slot[]): Promise<Quads> {
    const pattern = patternOf(slots);
    if (!canMatch(pattern)) return new Quads([]);
    const answer = await this.#endpoint.send('select', `SELECT * ${this.#group(pattern)}`);
    const quads = (await answer.table()).rows.flatMap((row) => {
      const [subject, predicate, object, graph] = POSITIONS.map((name, index) => pattern[index] ?? row[name]);
      return (subject && predicate && object && Quad.of(subject, predicate, object, graph)) ?? [];
    });
    return new Quads(quads, { response: answer.response });
  }

  async count(...slots: Slot[]): Promise<number> {
    const pattern = patternOf(slots);
    if (!canMatch(pattern)) return 0;
    const [count] = await this.#column('n', `SELECT (COUNT(*) AS ?n) ${this.#group(pattern)}`);
    return Number(count?.value ?? 0);
  }

  subjects(predicate?: Slot, object?: Slot): Promise<Term[]> {
    return this.#distinct('s', [null, predicate, object]);
  }

  predicates(subject?: Slot, object?: Slot): Promise<Term[]> {
    return this.#distinct('p', [subject, null, object]);
  }

  objects(subject?: Slot, predicate?: Slot): Promise<Term[]> {
    return this.#distinct('o', [subject, predicate]);
  }

  graphs(): Promise<Term[]> {
    return this.#column('g', 'SELECT DISTINCT ?g { GRAPH ?g { ?s ?p ?o } }');
  }

  async #distinct(variable: string, slots: Slot[]): Promise<Term[]> {
    const pattern = patternOf(slots);
    return canMatch(pattern)
      ? this.#column(variable, `SELECT DISTINCT ?${variable} ${groupFor(pattern)}`)
      : [];
  }

  /** An array cannot say that it was cut short, so that is an error. */
  async #column(variable: string, query: string): Promise<Term[]> {
    const answer = await this.#endpoint.send('select', query);
    const { rows } = await answer.table();
    answer.requireComplete();
    return rows.flatMap((row) => row[variable] ?? []);
  }

  #group(pattern: QuadPattern): string {
    return groupFor(pattern, this.#options.unionDefaultGraph);
  }

  /** Text of no known form is sent as the first of `forms`. */
  async #send(sparql: string, forms: Form[], options: Options = {}): Promise<Sent> {
    const { prefixes, unionDefaultGraph = false } = this.#options;
    if ((options.unionDefaultGraph ?? unionDefaultGraph) !== unionDefaultGraph) {
      throw new TercetError(
        'UNSUPPORTED',
        'An endpoint decides for itself whether its default graph is a union. Choose graphs with `defaultGraphs`.',
      );
    }
    const bindings = Object.entries(options.bindings ?? {}).flatMap(([name, value]) =>
      value == null ? [] : [[name.replace(/^[?$]/, ''), toTerm(value)] as const],
    );
    const statement = statementOf(sparql, {
      prefixes: prefixes === false ? {} : { ...COMMON_PREFIXES, ...prefixes },
      baseIRI: options.baseIRI,
      bindings: new Map(bindings),
    });
    const { form = forms[0], text } = statement;
    if (!forms.includes(form)) {
      throw new TercetError('INVALID', `This is ${FORM_NAMES[form]}. Run it with ${form}().`);
    }
    return { ...statement, form, answer: await this.#endpoint.send(form, text, options) };
  }
}

type Sent = Statement & { answer: Answer };

async function rowsOf({ answer, order }: Sent): Promise<Rows> {
  const table = await answer.table();
  const hidden = order.findIndex(({ variable }) => !table.variables.includes(variable));
  return new Rows(table, {
    sortedBy: hidden < 0 ? order : order.slice(0, hidden),
    response: answer.response,
  });
}

async function quadsOf({ answer }: Sent): Promise<Quads> {
  return new Quads(await answer.graph(), { response: answer.response });
}

function patternOf(slots: Slot[]): QuadPattern {
  const [subject, predicate, object, graph] = slots.map((slot) => (slot == null ? undefined : toTerm(slot)));
  return [subject, predicate, object, graph];
}
