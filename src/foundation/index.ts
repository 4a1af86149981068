export { countMarkedBytes, markZeroBytes, repeatedByte } from './byte-lanes.ts';
export { isBuiltIn } from './built-in-type.ts';
export { ChunkedList } from './chunked-list.ts';
export type { List } from './list.ts';
export { mergeSort } from './merge-sort.ts';
export { nearestName } from './nearest-name.ts';
export { pause } from './pause.ts';
export { TaskQueue } from './task-queue.ts';
export { TimeSlice, finish, finishInSlices, runInSlices, type Work } from './time-slice.ts';
