import { isPicture, type Block, type TableBlock } from '../../core/blocks/blocks';
import { forClipboard } from '../../core/export/clipboard';
import { nameOf, tablesOf } from '../../core/export/sheets';
import { latexFragment } from '../../core/export/write/latex';
import type { NewPart } from '../../core/report/parts';
import type { Command } from '../controls/command';
import { localDecimalMark } from '../controls/grid/clipboard';
import { api } from '../engine/api';
import { app, type Item } from '../engine/state.svelte';
import { fileNameFor, saveFiles } from '../services/files';
import { notify } from '../services/messages.svelte';
import { here, showItem } from '../services/place.svelte';
import { documentFormats, pictureFormats } from './formats.svelte';

function write(block: Block, ending: string) {
  const title = block.title || here.item?.name || nameOf(block);
  return api.reports.writeBlock({ block, title, fileName: fileNameFor(title, ending) });
}

async function copyFigures(block: Block): Promise<void> {
  const { text, html } = forClipboard(tablesOf(block), localDecimalMark());
  const as = (type: string, content: string) => ({ [type]: new Blob([content], { type }) });
  await navigator.clipboard.write([new ClipboardItem({ ...as('text/plain', text), ...as('text/html', html) })]);
  notify('Copied the figures');
}

async function copyLatex(table: TableBlock): Promise<void> {
  await navigator.clipboard.writeText(latexFragment(table));
  notify('Copied the table as LaTeX');
}

export async function copyBlock(block: Block): Promise<void> {
  if (block.type === 'equation')
    return navigator.clipboard.writeText(block.text).then(() => notify('Copied the equation'));
  if (!isPicture(block)) return copyFigures(block);
  // The clipboard is claimed at once, while the click still counts, and filled when the picture is drawn.
  const picture = write(block, 'png').then(
    ([{ bytes }]) => new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'image/png' }),
  );
  await navigator.clipboard.write([new ClipboardItem({ 'image/png': picture })]);
  notify('Copied the picture');
}

export function saveCommands(block: Block): Command[] {
  const drawn = isPicture(block) ? pictureFormats() : [];
  const formats = [...drawn, ...documentFormats().filter((format) => !drawn.includes(format))];
  const commands = formats.map(({ ending, label, figuresOnly }, place) => ({
    label: `Save ${figuresOnly && drawn.length > 0 ? 'the figures ' : ''}as ${label}`,
    apart: figuresOnly && !formats[place - 1].figuresOnly,
    run: async () => saveFiles(await write(block, ending)),
  }));
  if (block.type === 'table') return [...commands, { label: 'Copy as LaTeX', run: () => copyLatex(block) }];
  return drawn.length > 0 ? [...commands, { label: 'Copy the figures', run: () => copyFigures(block) }] : commands;
}

/** Without a report, a new one is made. */
export async function addToReport(block: Block, report: Item | undefined, remake?: NewPart): Promise<void> {
  const added = await api.reports.add({
    block,
    from: here.item?.id,
    report: report?.id,
    remake: remake && { ...remake, id: '' },
  });
  const name = app.item(added.report)?.name ?? 'Report';
  const text = `${added.kept ? 'Kept, and added' : 'Added'} to “${name}”${added.follows ? '' : ' as a fixed copy'}`;
  notify(text, { label: 'Open', run: () => showItem(added.report) });
}

export async function makeBriefing({ id }: Pick<Item, 'id'>): Promise<void> {
  showItem(await api.reports.briefing({ from: id }));
}
