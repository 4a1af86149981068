export type { Edit } from './edit.ts';
export { strategyOf } from './stages.ts';
export { Subscriptions } from './subscriptions.ts';
export type { Revision } from './view.ts';
