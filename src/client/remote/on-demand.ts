/** What `connect`, `discover` and `push` load on demand. */
export { discoverEndpoint } from '../../remote/discovery.ts';
export { insertionsOf } from '../../remote/insertions.ts';
export { Connection } from './connection.ts';
