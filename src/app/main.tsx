import { render } from 'solid-js/web';
import { Workbench } from '../ui/index.ts';
import { UpdateOffer } from './update-offer.tsx';

render(
  () => (
    <>
      <Workbench />
      <UpdateOffer />
    </>
  ),
  document.body,
);
