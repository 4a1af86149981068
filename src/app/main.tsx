import { render } from 'solid-js/web';
import { Workbench } from '../ui/index.ts';
import { createUpdates } from './updates.ts';

render(() => {
  const updates = createUpdates();
  return <Workbench standalone onUpgrade={updates.available() ? updates.accept : undefined} />;
}, document.body);
