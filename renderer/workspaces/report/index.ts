import FileText from '@lucide/svelte/icons/file-text';
import Presentation from '@lucide/svelte/icons/presentation';
import Snowflake from '@lucide/svelte/icons/snowflake';
import { app, type Item } from '../../engine/state.svelte';
import type { Command } from '../../shell/command';
import { defineWorkspace } from '../../shell/workspace';
import { freeze, makeBriefing, newReport, present } from './actions';

function itemCommands(item: Item): Command[] {
  const show = { label: 'Present', icon: Presentation, run: () => present(item) };
  if (item.type === 'frozen-report') return [show];
  if (item.type === 'report') return [show, { label: 'Freeze a dated copy', icon: Snowflake, run: () => freeze(item) }];
  const compares = item.type === 'comparison' || (item.type === 'scenario' && item.parent !== undefined);
  return compares || item.type === 'estimate'
    ? [{ label: 'Make a briefing', icon: FileText, run: () => makeBriefing(item) }]
    : [];
}

export default defineWorkspace({
  type: 'report',
  group: 'Reports',
  icon: FileText,
  view: () => import('./ReportWorkspace.svelte'),
  creators: () => [
    {
      label: 'New report',
      hint: 'Text, figures, tables and charts to present or send',
      icon: FileText,
      run: newReport,
    },
  ],
  commands: () =>
    app.itemsOf('comparison').map((item) => ({
      label: `Make a briefing from “${item.name}”`,
      icon: FileText,
      run: () => makeBriefing(item),
    })),
  itemCommands,
});
