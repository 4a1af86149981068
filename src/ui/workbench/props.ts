import type { Quads, Rows, Store, TercetError } from '../../client/index.ts';
import type { Theme } from '../theme/theme.tsx';

export const VIEWS = ['query', 'browse', 'overview', 'data'] as const;
export type View = (typeof VIEWS)[number];

export interface WorkbenchResult {
  query: string;
  result: Rows | Quads | boolean;
}

/** Every prop but `standalone` may change while the workbench is shown. It fills its parent's height. */
export interface WorkbenchProps {
  /**
   * Whether the page is the workbench's own. It then keeps its place in the URL's fragment, sets the title,
   * hears shortcuts anywhere, and reopens the store used last. Otherwise it touches nothing outside itself.
   */
  standalone?: boolean;
  /** The name of a store in IndexedDB. Without one, an embedded workbench gets a temporary store. */
  store?: string;
  /** The URL of data to load, if the store is empty. */
  src?: string;
  /** Shown in a tab and, unless it is an update, run. */
  query?: string;
  /** The SPARQL endpoint that `query` and new tabs ask. By default they ask the store. */
  endpoint?: string;
  view?: View;
  /** With `auto`, the default, the user chooses. */
  theme?: Theme;
  /** Hides whatever would change data, and refuses updates. */
  readonly?: boolean;
  workerUrl?: string | URL;
  /** While this is set, the workbench offers a new version of the app, and calls it if the user accepts. */
  onUpgrade?: () => void;
  /** A store is open and `src` is loaded. Called again for each store that follows. */
  onReady?: (store: Store) => void;
  /** Each answer to a query in the editor, live ones included. */
  onResult?: (result: WorkbenchResult) => void;
  /** Each failure that the user is shown. If no store opens or `src` fails, `onReady` is not called. */
  onError?: (error: TercetError) => void;
}
