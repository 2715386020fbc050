import Download from '@lucide/svelte/icons/download';
import type { Command } from '../../controls/command';
import { app, type Item } from '../../engine/state.svelte';
import { exportItem } from '../../services/files';

export const exportCommands = (item: Item): Command[] =>
  app.dataFormats.writers.map(({ ending, label }) => ({
    label: `Export as ${label}…`,
    icon: Download,
    run: () => exportItem(item, ending),
  }));
