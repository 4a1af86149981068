/**
 * Adapts n3's parser to Tercet. This is the only file that uses n3's private members. They are all listed in
 * `N3Parser`, and the test beside this file fails when a new release of n3 lacks one.
 */
import { Parser } from 'n3';
import { isAbsoluteIri, resolveIri } from '../../rdf/iri.ts';
import { DEFAULT_GRAPH, NamedNode, Quad, isSubject } from '../../rdf/terms.ts';
import type { BlankNode, Graph, Literal, Term } from '../../rdf/terms.ts';
import type { FullParser } from '../fast-path/take-turns.ts';
import { isWellFormedLanguageTag } from '../language-tags.ts';
import { excerpt } from '../messages.ts';
import type { Reading } from '../reading.ts';
import { TermFactory } from '../term-factory.ts';
import { RecentTerms } from './recent-terms.ts';
import { syntaxError } from './syntax-errors.ts';
import type { N3Error, N3Token } from './syntax-errors.ts';

interface N3Parser {
  _base: string;
  _prefixes: Record<string, string>;
  /** Inside TriG's braces, this is the graph, or '' for the default graph. Outside them it is null. */
  _graph: Graph | '' | null;
  _predicate: NamedNode;
  /** Whether it has read the `is` of `is … of`. */
  _expectOf: boolean;
  /** The method that will read the next token. */
  _readCallback: unknown;
  _readBeforeTopContext: unknown;
  _lexer: {
    _line: number;
    _linePosition: number;
    /** The text that it has been given but has not turned into tokens yet. */
    _input?: string;
    previousToken?: Pick<N3Token, 'line'>;
    /** Whether it takes only the tokens of N-Triples, and whether it also takes those of Notation3. */
    _lineMode: boolean;
    _n3Mode: boolean;
    _iri: RegExp;
    _unescapedIri: RegExp;
    _langcode: RegExp;
    /** Tried before a prefixed name, wherever a token starts with one of `_directiveStarts`. */
    _directive: RegExp | null;
    _directiveStarts: string;
    _unescape(text: string, escapes: object): string | null;
  };
  /** The brackets, lists and annotations that are open. */
  _contextStack: unknown[];
  _error(message: string, token: N3Token): void;
  _readInTopContext(token: N3Token): unknown;
  _readGraph(token: N3Token): unknown;
  _readPunctuation(token: N3Token): unknown;
  _resolveIRI(iri: string): string | null;
  _readEntity(token: N3Token): Term | undefined;
  parse(
    input: { on(event: string, listener: (text?: string) => void): void },
    listeners: {
      onQuad(error: N3Error | null, quad?: Quad | null): void;
      onPrefix(prefix: string, namespace: NamedNode): void;
      /** Sees each token before the grammar does. */
      onToken?(token: N3Token): void;
    },
  ): void;
}

/** With `any`, Turtle, TriG and N-Quads may be mixed. */
export type Grammar = 'turtle' | 'trig' | 'ntriples' | 'nquads' | 'any';

export interface DocumentParser extends FullParser<StatementContext> {
  end(): void;
}

/** The graph, base and prefixes that apply to the next statement. */
export interface StatementContext {
  graph: Graph;
  inBraces: boolean;
  labelStem: string;
  base: string;
  /** How many prefix declarations there have been, so that a cache of prefixes can tell when it is stale. */
  declarations: number;
  namespace(prefix: string): string | undefined;
  resolve(relativeIri: string): string | null;
  newBlankNode(): BlankNode;
}

export interface ParserFactory {
  /** Starts parsing afresh at a line of the file. Blank node labels keep their meaning from one start to the next. */
  start(firstLine: number): DocumentParser;
  context(): StatementContext;
}

export function n3Parser(grammar: Grammar, reading: Reading, onQuad: (quad: Quad) => void): ParserFactory {
  let linesBefore = 0;
  let declarations = 0;
  let started = false;
  const line = () => linesBefore + (started ? parser._lexer._line : 1);
  const factory = new TermFactory(reading, line);
  const parser = new Parser({
    format: grammar === 'any' ? undefined : grammar,
    baseIRI: reading.baseIRI,
    factory: factory.rdfjs,
  }) as unknown as N3Parser;
  started = true;
  const isLineBased = grammar === 'ntriples' || grammar === 'nquads';
  const leniency = reading.options.strict
    ? undefined
    : new Leniency(parser, factory, reading, line, isLineBased);
  demandClosing(parser);
  const recent = reuseTerms(parser, factory, reading);

  const receive = (error: N3Error | null, quad?: Quad | null) => {
    if (quad && leniency) leniency.forward(quad, onQuad);
    else if (quad) onQuad(quad);
    else if (error) throw syntaxError(error, linesBefore, reading);
  };
  const declare = (prefix: string, { value }: NamedNode) => {
    declarations++;
    recent.within(prefix).clear();
    if (!reading.prefixes.has(prefix)) reading.prefixes.set(prefix, structuredClone(value));
  };

  const context = (): StatementContext => ({
    graph: parser._graph || DEFAULT_GRAPH,
    inBraces: parser._graph !== null,
    labelStem: factory.labelStem,
    base: parser._base,
    declarations,
    namespace: (prefix) => (prefix === '_' ? undefined : parser._prefixes[prefix]),
    resolve: (iri) => parser._resolveIRI(iri),
    newBlankNode: () => factory.blankNode(),
  });

  const start = (firstLine: number): DocumentParser => {
    linesBefore = firstLine - 1;
    const listeners: Record<string, (text?: string) => void> = {};
    leniency?.restart();
    const input = { on: (event: string, listener: (text?: string) => void) => (listeners[event] = listener) };
    parser.parse(input, { onQuad: receive, onPrefix: declare, onToken: leniency?.onToken });
    parser._prefixes._ = ''; // The factory, rather than n3, makes blank node labels unique to this read.
    return {
      write(text) {
        recent.noteText(text);
        reading.limitPending(parser._lexer._input?.length ?? 0, 'term', line());
        listeners.data(text);
      },
      end() {
        // One more character makes n3 look again at a token that it could not finish at the end of the last piece.
        listeners.data(' ');
        listeners.end();
      },
      context() {
        const atTop = [parser._readBeforeTopContext, parser._readInTopContext].includes(parser._readCallback);
        return atTop && !parser._lexer._input ? context() : undefined;
      },
      skip(lines) {
        const _line = parser._lexer._line + lines;
        Object.assign(parser._lexer, {
          _line,
          _linePosition: 0,
          _input: '',
          previousToken: { line: _line - 1 },
        });
      },
    };
  };
  return { start, context };
}

/** Rejects two unclosed brackets that n3 accepts: `:a :p [ :q 1 ; .`, which loses a triple, and `:g { … :h {`. */
function demandClosing(parser: N3Parser): void {
  const readPunctuation = parser._readPunctuation.bind(parser);
  parser._readPunctuation = (token) =>
    parser._contextStack.length > 0 && (token.type === '.' || token.type === '}')
      ? parser._error(`A bracket is still open at this "${token.type}"`, token)
      : readPunctuation(token);

  for (const step of ['_readGraph', '_readInTopContext'] as const) {
    const read = parser[step].bind(parser);
    parser[step] = (token) =>
      token.type === '{' && parser._graph !== null
        ? parser._error('A graph starts here, but the one before it has no "}"', token)
        : read(token);
  }
}

/** Makes the parser reuse the term object for a name or a typed value that it has read recently. */
function reuseTerms(parser: N3Parser, factory: TermFactory, reading: Reading): RecentTerms {
  const recent = new RecentTerms();
  /** A term that caused a warning is not cached, so that every occurrence of it is reported. */
  const keep = (terms: Map<string, Term>, text: string, read: () => Term | undefined) => {
    const { warningCount } = reading;
    const term = read();
    if (term && warningCount === reading.warningCount) terms.set(text, term);
    return term;
  };

  const readEntity = parser._readEntity.bind(parser);
  let base = { iri: parser._base };
  parser._readEntity = (token) => {
    const { type, value } = token;
    const isPrefixed = type === 'prefixed' || type === 'type';
    if (!isPrefixed && type !== 'IRI' && type !== 'typeIRI') return readEntity(token);
    if (base.iri !== parser._base) base = { iri: parser._base };
    const terms = recent.within(isPrefixed ? token.prefix : base);
    return terms.get(value) ?? keep(terms, value, () => readEntity(token));
  };

  const literal = factory.literal.bind(factory);
  factory.literal = (value, kind) => {
    if (!(kind instanceof NamedNode) || value.length >= 32) return literal(value, kind);
    const terms = recent.within(kind);
    return (terms.get(value) ?? keep(terms, value, () => literal(value, kind))) as Literal;
  };
  return recent;
}

const SURROGATE_PAIR = /\\u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})|\\[^]/gi;

/** A prefixed name whose local part holds punctuation or a symbol beyond ASCII, as those of DBpedia often do. */
const SYMBOL = String.raw`[\xA1-\xB6\xB8-\xBF\xD7\xF7\u037E\u2010-\u2027\u2030-\u203E\u2041-\u205E\u2190-\u2BFF]`;
const IN_NAME = String.raw`(?:[\w.:%-]|[^\0-\x7F\s]|\\[!-/;=?@_~])`;
const NAME_WITH_SYMBOL = new RegExp(
  String.raw`([A-Za-z][\w.-]*)?:(?=${IN_NAME}*?${SYMBOL})(${IN_NAME}+)(?<![^\\]\.)(?=\.?[\s,;)\]}#<"])`,
  'y',
);
const N3_LOGIC = new Set(['var', 'inverse', 'inversePredicate', '@forAll', '@forSome', '@keywords']);
const LANGUAGE_OR_LOCALE = /@([a-z]+(?:[-_][a-z\d]+)*)(?=[^a-z\d])/iy;

/** A pattern for n3's lexer that reports each attempt to match it. */
class WatchedPattern extends RegExp {
  readonly #watch: (match: RegExpExecArray | null, input: string, at: number) => void;

  constructor(pattern: RegExp, watch: (match: RegExpExecArray | null, input: string, at: number) => void) {
    super(pattern);
    this.#watch = watch;
  }

  override exec(input: string): RegExpExecArray | null {
    const at = this.lastIndex;
    const match = super.exec(input);
    this.#watch(match, input, at);
    return match;
  }
}

/** Stands for the predicate in `is … of` until its triple is turned round. */
class InversePredicate extends NamedNode {}

/** Makes a parser accept, with a warning, invalid syntax that is common in real files. */
class Leniency {
  /** The name with a symbol, and the invalid language tag, that the lexer has just matched. */
  #name: RegExpExecArray | null = null;
  #language: string | undefined;
  /** In N-Quads, the triples that `<< >>` states wait for the graph at the end of their line. */
  #reifications: Quad[] = [];
  #lastToken = '';

  constructor(
    readonly parser: N3Parser,
    factory: TermFactory,
    readonly reading: Reading,
    readonly line: () => number,
    readonly isLineBased: boolean,
  ) {
    const lexer = parser._lexer;
    this.#acceptInvalidIris();
    this.#acceptInvalidLanguages(factory);
    if (isLineBased) {
      // The lexer tries this pattern just before `<<`, so line mode is lifted for that one token.
      lexer._iri = new WatchedPattern(
        lexer._iri,
        (_, input, at) => (lexer._lineMode = input[at + 1] !== '<'),
      );
    } else {
      lexer._n3Mode = true;
      lexer._directive = new WatchedPattern(NAME_WITH_SYMBOL, (match) => (this.#name = match));
      lexer._directiveStarts = ':abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
    }
    const quad = factory.quad.bind(factory);
    factory.quad = (subject, predicate, object, graph) => {
      if (!(predicate instanceof InversePredicate)) return quad(subject, predicate, object, graph);
      if (isSubject(object)) return quad(object, new NamedNode(predicate.value), subject, graph);
      throw reading.error('"is … of" would make a subject of a literal', { line: line() });
    };
  }

  restart(): void {
    this.#reifications.length = 0;
    this.parser._lexer._lineMode = this.isLineBased;
  }

  forward(quad: Quad, onQuad: (quad: Quad) => void): void {
    if (this.isLineBased && this.#lastToken === '>>') return void this.#reifications.push(quad);
    while (this.#reifications.length > 0) {
      const { subject, predicate, object } = this.#reifications.pop()!;
      onQuad(new Quad(subject, predicate, object, quad.graph));
    }
    onQuad(quad);
  }

  readonly onToken = (token: N3Token): void => {
    const { type, value } = token;
    this.#lastToken = type;
    this.parser._lexer._lineMode = this.isLineBased;
    if (this.#name) {
      const [written, prefix = '', local] = this.#name;
      this.#name = null;
      Object.assign(token, { type: 'prefixed', prefix, value: local.replace(/\\(.)/g, '$1') });
      this.reading.warn(
        'syntax',
        `the name ${excerpt(written)} holds a character that Turtle allows only in a full IRI`,
        this.line(),
      );
    } else if (type === '<<' && this.isLineBased)
      this.#warnOnce('"<< >>" is RDF-star, and was read as in Turtle 1.2');
    else if (type === 'abbreviation' && value === '=')
      this.#warnOnce('"=" is Notation3, and was read as owl:sameAs');
    else if (type === 'has') this.#warnOnce('"has" is Notation3, and was passed over');
    else if (type === 'of' && this.parser._expectOf) {
      this.#warnOnce('"is … of" is Notation3, and was read as a triple in the other direction');
      this.parser._predicate = new InversePredicate(this.parser._predicate.value);
    } else if (type === 'var' && !/\.n3$/i.test(this.reading.options.name ?? '')) {
      throw this.reading.error(`the variable ${excerpt(value)} was not expected in data`, {
        line: this.line(),
        column: token.start + 1,
      });
    } else if (N3_LOGIC.has(type) || (type === 'abbreviation' && value !== 'a'))
      throw this.reading.refusal('n3Logic', this.line());
  };

  #acceptInvalidIris(): void {
    const { parser, reading } = this;
    const lexer = parser._lexer;
    const unescape = lexer._unescape.bind(lexer);
    // Java and Python 2 write a character beyond U+FFFF as two escapes.
    lexer._unescape = (text, escapes) => unescape(text, escapes) ?? unescape(joinSurrogates(text), escapes);
    // eslint-disable-next-line no-control-regex
    lexer._unescapedIri = /<([^\x00-\x1F<>]*)>[ \t]*/y;
    parser._resolveIRI = (written) => {
      const iri = lexer._unescape(written, {}) ?? written;
      if (isAbsoluteIri(iri)) return iri;
      if (this.isLineBased) {
        reading.warn(
          'iri',
          `the relative IRI ${excerpt(iri)} was resolved against ${parser._base}`,
          this.line(),
        );
      }
      return resolveIri(iri, parser._base);
    };
  }

  /** n3 refuses an invalid tag, and `@version`. So it is shown a valid tag, and the factory is given the real one. */
  #acceptInvalidLanguages(factory: TermFactory): void {
    this.parser._lexer._langcode = new WatchedPattern(LANGUAGE_OR_LOCALE, (match) => {
      if (!match) return;
      this.#language = match[1] === 'version' || !isWellFormedLanguageTag(match[1]) ? match[1] : undefined;
      if (this.#language) match[1] = 'und';
    });
    const literal = factory.literal.bind(factory);
    factory.literal = (value, kind) => {
      const language = this.#language;
      if (!language || !kind || kind instanceof NamedNode) return literal(value, kind);
      return literal(value, typeof kind === 'string' ? language : { ...kind, language });
    };
  }

  #warnOnce(problem: string): void {
    this.reading.warnOnce(problem, 'syntax', problem, this.line());
  }
}

function joinSurrogates(text: string): string {
  return text.replace(SURROGATE_PAIR, (escape, high?: string, low?: string) =>
    high && low ? String.fromCharCode(parseInt(high, 16), parseInt(low, 16)) : escape,
  );
}
