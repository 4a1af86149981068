import type { Pattern } from '../../sparql/index.ts';
import type { Sql } from '../dialect.ts';
import type { Scope } from '../expressions/evaluate.ts';
import { firstBound, nothing } from '../operands/blend.ts';
import { graphVariables, spelledOut, withClause } from './place.ts';
import type { Place } from './place.ts';
import type { Bindings } from './relation.ts';

/** What an expression sees of a relation's solution, and inside EXISTS also of the one being tested. */
export function scopeOf(bindings: Bindings, place: Place): Scope {
  const { compilation, given } = place;
  const variable = (name: string) => {
    const sources = [bindings.get(name), given.get(name)].filter((operand) => operand !== undefined);
    return sources.length > 0 ? firstBound(sources) : nothing(compilation);
  };

  const exists = (pattern: Pattern): Sql => {
    const [graph] = graphVariables(place);
    const inner: Place = {
      ...place,
      graph: graph ? { id: variable(graph).get('id') } : place.graph,
      given: new Map([...given.keys(), ...bindings.keys()].map((name) => [name, variable(name)])),
      definitions: [],
    };
    const query = compilation.select(place.compile(pattern, inner));
    return `EXISTS (${withClause(spelledOut(inner), query)})`;
  };

  return { compilation, variable, exists };
}
