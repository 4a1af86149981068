import type { Graph, Quad, Term } from './terms.ts';

/** Quads that do not change while they are read. A missing term in a pattern matches anything. */
export interface QuadSource {
  /** With the subject left open and no predicate or object given, one subject's quads are adjacent. */
  match(subject?: Term, predicate?: Term, object?: Term, graph?: Term): Iterable<Quad>;
  /** Exact, and without a scan. */
  count(subject?: Term, predicate?: Term, object?: Term, graph?: Term): number;
  /** The graphs that hold a quad, the default graph first. */
  graphs(): Iterable<Graph>;
}
