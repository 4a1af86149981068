import type { NamedNode } from '../../rdf/terms.ts';
import type { Path } from '../algebra.ts';
import type { TermParser } from './terms.ts';

/** Reads a property path. A plain predicate comes back as a `link`. */
export function readPath(terms: TermParser): Path {
  const paths = [readSequence(terms)];
  while (terms.scanner.accept('|')) paths.push(readSequence(terms));
  return paths.length === 1 ? paths[0] : { type: 'alternative', paths };
}

function readSequence(terms: TermParser): Path {
  const paths = [readStep(terms)];
  while (terms.scanner.accept('/')) paths.push(readStep(terms));
  return paths.length === 1 ? paths[0] : { type: 'sequence', paths };
}

function readStep(terms: TermParser): Path {
  const { scanner } = terms;
  const inverse = scanner.accept('^');
  let path = readPrimary(terms);
  if (scanner.accept('*')) path = { type: 'zeroOrMore', path };
  else if (scanner.accept('+')) path = { type: 'oneOrMore', path };
  else if (scanner.accept('?')) path = { type: 'zeroOrOne', path };
  return inverse ? { type: 'inverse', path } : path;
}

function readPrimary(terms: TermParser): Path {
  const { scanner } = terms;
  if (scanner.accept('!')) return readNegatedSet(terms);
  if (!scanner.at('(')) return { type: 'link', iri: terms.predicate() };
  scanner.open('(');
  const path = readPath(terms);
  scanner.close(')', '"/", "|" or ")"');
  return path;
}

function readNegatedSet(terms: TermParser): Path {
  const { scanner } = terms;
  const forward: NamedNode[] = [];
  const backward: NamedNode[] = [];
  const readMember = () => (scanner.accept('^') ? backward : forward).push(terms.predicate());
  if (!scanner.accept('(')) readMember();
  else if (!scanner.accept(')')) {
    do readMember();
    while (scanner.accept('|'));
    scanner.expect(')', '"|" or ")"');
  }
  const ahead: Path = { type: 'negated', iris: forward };
  const behind: Path = { type: 'inverse', path: { type: 'negated', iris: backward } };
  if (backward.length === 0) return ahead;
  return forward.length === 0 ? behind : { type: 'alternative', paths: [ahead, behind] };
}
