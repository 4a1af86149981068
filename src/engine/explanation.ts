/** One operator of a plan, as plain data. */
export interface PlanNode {
  /** Such as `scan`, `probe`, `hash-join`, `filter` or `top-k`. */
  operator: string;
  /** The pattern, expression or keys, in SPARQL's notation. */
  detail?: string;
  /** The index that a pattern reads, such as `POS`. */
  index?: string;
  /** What its solutions may bind. */
  variables: string[];
  estimatedRows: number;
  /** In rows touched, for this node and those below it. */
  cost: number;
  /** Join orders that were costed and lost, cheapest first. */
  rejected?: { order: string[]; cost: number }[];
  /** With `analyze`. */
  actualRows?: number;
  /** With `analyze`: the time in this node and those below it. */
  milliseconds?: number;
  children: PlanNode[];
}

/** The root of a plan. */
export interface PlanTree extends PlanNode {
  update: boolean;
  /** How the query would be kept current if it were live. Absent for an update. */
  live?: { strategy: 'incremental' | 'rerun'; reason?: string };
}
