export { VIEWS } from './session/router.ts';
export type { View } from './session/router.ts';
export type { Theme } from './theme/theme.tsx';
export type { WorkbenchProps, WorkbenchResult } from './workbench/props.ts';
export { Workbench } from './workbench/workbench.tsx';
