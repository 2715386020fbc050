<script lang="ts">
  import Bold from '@lucide/svelte/icons/bold';
  import Hash from '@lucide/svelte/icons/hash';
  import Italic from '@lucide/svelte/icons/italic';
  import List from '@lucide/svelte/icons/list';
  import Button from '../../../controls/Button.svelte';
  import { openDialog } from '../../../services/dialogs.svelte';
  import { quotableItems } from '../parts';
  import type { PartContext } from './context.svelte';
  import FigureDialog from './FigureDialog.svelte';

  let { text = $bindable(), context }: { text: string; context?: PartContext } = $props();

  let area = $state<HTMLTextAreaElement>();

  function replace(
    change: (selected: string) => string,
    from = area?.selectionStart ?? 0,
    after: 'select' | 'end' = 'select',
  ): void {
    if (!area) return;
    area.setRangeText(change(text.slice(from, area.selectionEnd)), from, area.selectionEnd, after);
    text = area.value;
    area.focus();
  }

  const stress = (stars: string) =>
    replace((words) => (words.trim() ? words : 'words').replace(/\S(.*\S)?/g, `${stars}$&${stars}`));

  function bullet(): void {
    const lineStart = text.slice(0, area?.selectionStart).lastIndexOf('\n') + 1;
    replace(
      (lines) => (lines.startsWith('- ') ? lines.replace(/^- /gm, '') : lines.replace(/^/gm, '- ')),
      lineStart,
      'end',
    );
  }

  async function insertFigure(): Promise<void> {
    const field = await openDialog(FigureDialog, { context });
    if (field) replace(() => field, undefined, 'end');
  }
</script>

<div data-words>
  <div class="tools">
    <Button variant="quiet" icon={Bold} label="Bold" onclick={() => stress('**')} />
    <Button variant="quiet" icon={Italic} label="Italic" onclick={() => stress('*')} />
    <Button variant="quiet" icon={List} label="Bullets" onclick={bullet} />
    {#if context || quotableItems().length > 0}<Button variant="quiet" icon={Hash} onclick={insertFigure}>
        Insert a figure
      </Button>{/if}
  </div>
  <textarea aria-label="Text" placeholder="A paragraph to a line" bind:this={area} bind:value={text}></textarea>
</div>

<style>
  .tools {
    display: flex;
  }

  textarea {
    display: block;
    width: 100%;
    min-height: 9lh;
    field-sizing: content;
  }
</style>
