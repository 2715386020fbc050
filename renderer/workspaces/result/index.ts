import SquareTerminal from '@lucide/svelte/icons/square-terminal';
import { defineWorkspace } from '../../shell/workspace';

export default defineWorkspace({
  type: 'result',
  group: 'Results',
  icon: SquareTerminal,
  view: () => import('./ResultWorkspace.svelte'),
});
