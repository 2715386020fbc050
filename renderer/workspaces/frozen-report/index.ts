import Snowflake from '@lucide/svelte/icons/snowflake';
import { defineWorkspace } from '../../shell/workspace';

export default defineWorkspace({
  type: 'frozen-report',
  group: 'Reports',
  icon: Snowflake,
  view: () => import('./FrozenWorkspace.svelte'),
});
