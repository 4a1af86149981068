import { Variable } from '../../rdf/terms.ts';
import type { NamedNode } from '../../rdf/terms.ts';
import type { Pattern, PatternTerm, Query, TriplePattern } from '../algebra.ts';
import { requireBoundedDepth } from '../limits.ts';
import { inScopeVariables } from '../scope.ts';
import { readDataset } from './dataset.ts';
import { PatternParser, variableForBlankNode } from './patterns.ts';
import { SolutionParser } from './solutions.ts';
import { TEMPLATE, quadsOf, readTriples } from './templates.ts';
import type { TermParser } from './terms.ts';

const FORMS = new Map([
  ['SELECT', readSelect],
  ['ASK', readAsk],
  ['CONSTRUCT', readConstruct],
  ['DESCRIBE', readDescribe],
]);

/** Reads a query to the end of the text, if one starts here. */
export function readQuery(terms: TermParser): Query | undefined {
  const readForm = FORMS.get(terms.scanner.token);
  if (!readForm) return undefined;
  const query = readForm(terms, new SolutionParser(terms, new PatternParser(terms).group));
  terms.scanner.expect('end', 'the end of the query');
  requireBoundedDepth(query.pattern);
  query.baseIRI = terms.prologue.baseIRI;
  return query;
}

function readSelect(terms: TermParser, solutions: SolutionParser): Query {
  const selection = solutions.selection();
  const dataset = readDataset(terms, 'FROM');
  return { form: 'select', dataset, ...solutions.select(selection, solutions.where()) };
}

function readAsk(terms: TermParser, solutions: SolutionParser): Query {
  terms.scanner.expect('ASK');
  return { form: 'ask', dataset: readDataset(terms, 'FROM'), pattern: solutions.modify(solutions.where()) };
}

function readConstruct(terms: TermParser, solutions: SolutionParser): Query {
  const { scanner } = terms;
  scanner.expect('CONSTRUCT');
  const written = scanner.at('{') ? readTriples(terms, TEMPLATE) : undefined;
  const dataset = readDataset(terms, 'FROM');
  if (!written) scanner.expect('WHERE', '"{" or WHERE');
  const triples = written ?? readTriples(terms, TEMPLATE);
  const where: Pattern = written ? solutions.where() : { type: 'bgp', triples: triples.map(asPattern) };
  const template = quadsOf([{ graph: undefined, triples }]);
  return { form: 'construct', template, dataset, pattern: solutions.modify(where) };
}

/** In CONSTRUCT WHERE the template is the pattern too, where its blank nodes match anything. */
function asPattern(triple: TriplePattern): TriplePattern {
  const convert = (term: PatternTerm) => {
    if (term.termType === 'TriplePattern') return asPattern(term);
    return term.termType === 'BlankNode' ? variableForBlankNode(term.value) : term;
  };
  return { ...triple, subject: convert(triple.subject), object: convert(triple.object) };
}

function readDescribe(terms: TermParser, solutions: SolutionParser): Query {
  const { scanner } = terms;
  scanner.expect('DESCRIBE');
  const listed: (NamedNode | Variable)[] = [];
  if (!scanner.accept('*')) {
    do listed.push(terms.variableOrIri('a variable, an IRI or "*"'));
    while (scanner.at('variable') || terms.atIri());
  }
  const dataset = readDataset(terms, 'FROM');
  const hasWhere = scanner.at('WHERE') || scanner.at('{');
  const pattern = solutions.modify(hasWhere ? solutions.where() : { type: 'bgp', triples: [] });
  const resources = listed.length > 0 ? listed : inScopeVariables(pattern).map((name) => new Variable(name));
  return { form: 'describe', resources, dataset, pattern };
}
