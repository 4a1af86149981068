import type { Quads, Rows, Store, TercetError } from '../../client/index.ts';
import type { View } from '../session/router.ts';
import type { Theme } from '../theme/theme.tsx';

export interface WorkbenchResult {
  query: string;
  result: Rows | Quads | boolean;
}

/** The workbench fills its parent's height. Any prop may change, but `store` must not come or go. */
export interface WorkbenchProps {
  /**
   * Given a store, the workbench is a guest on the page and touches nothing outside itself. Without one, the
   * page is its own: it opens stores, remembers queries, and keeps its place in the URL's fragment.
   */
  store?: Store;
  /** Shown in a tab and, unless it is an update, run. */
  query?: string;
  /** The SPARQL endpoint that `query` and new tabs ask. By default they ask the store. */
  endpoint?: string;
  view?: View;
  theme?: Theme;
  /** Hides whatever would change data, and refuses updates. */
  readonly?: boolean;
  /** Each answer to a query in the editor, live ones included. */
  onResult?: (result: WorkbenchResult) => void;
  /** Each failure that the user is shown. */
  onError?: (error: TercetError) => void;
}
