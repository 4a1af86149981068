/** The worker's entry point: one `Backend`, behind Comlink. */
import { expose } from 'comlink';
import { warmUp } from '../sparql/index.ts';
import { Backend } from './backend.ts';
import { buffersIn, keepErrorsWhole, transferTables } from './bridge.ts';

keepErrorsWhole();
transferTables();
// News goes by the same port as the answers, so the page gets both in order.
expose(new Backend((news) => self.postMessage({ news }, { transfer: buffersIn(news) })));
setTimeout(warmUp);
