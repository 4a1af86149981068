export type { Theme } from './theme/theme.tsx';
export { VIEWS } from './workbench/props.ts';
export type { View, WorkbenchProps, WorkbenchResult } from './workbench/props.ts';
