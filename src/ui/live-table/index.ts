export { LiveTable } from './live-table.tsx';
export type { LiveTableProps } from './live-table.tsx';
