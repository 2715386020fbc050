import FileText from '@lucide/svelte/icons/file-text';
import Presentation from '@lucide/svelte/icons/presentation';
import Snowflake from '@lucide/svelte/icons/snowflake';
import { makeBriefing } from '../../blocks/block-actions';
import type { Command } from '../../controls/command';
import { app, type Item } from '../../engine/state.svelte';
import { house } from '../../services/house.svelte';
import { defineWorkspace } from '../../shell/workspace';
import { editHouseStyle, fillPattern, freeze, newReport, present, savePattern } from './actions';

function itemCommands(item: Item): Command[] {
  const show = { label: 'Present', icon: Presentation, run: () => present(item) };
  if (item.type === 'frozen-report') return [show];
  if (item.type === 'report')
    return [
      show,
      { label: 'Freeze a copy', icon: Snowflake, run: () => freeze(item) },
      { label: 'Save as a pattern', run: () => savePattern(item) },
    ];
  if (!['comparison', 'scenario', 'estimate'].includes(item.type)) return [];
  return [
    { label: 'Make a briefing', icon: FileText, run: () => makeBriefing(item) },
    ...house.value.patterns.map((name) => ({
      label: `Fill the pattern “${name}”`,
      icon: FileText,
      run: () => fillPattern(name, item),
    })),
  ];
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
  commands: () => [
    { label: 'House style…', run: editHouseStyle },
    ...app.itemsOf('comparison').map((item) => ({
      label: `Make a briefing from “${item.name}”`,
      icon: FileText,
      run: () => makeBriefing(item),
    })),
  ],
  itemCommands,
});
