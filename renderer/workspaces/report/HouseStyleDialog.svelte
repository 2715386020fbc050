<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { addressOf } from '../../../core/blocks/image';
  import { dateFormats, numberFormats } from '../../../core/export/house-style';
  import { themes } from '../../../core/export/palette';
  import Button from '../../controls/Button.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import { optionsOf } from '../../controls/options';
  import Notice from '../../controls/Notice.svelte';
  import RemoveButton from '../../controls/RemoveButton.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import { Submission } from '../../controls/submission.svelte';
  import TextField from '../../controls/TextField.svelte';
  import { api } from '../../engine/api';
  import type { Closable } from '../../services/dialogs.svelte';
  import { chooseFiles, upload } from '../../services/files';
  import { house } from '../../services/house.svelte';
  import { chooseImage } from './choose-image';

  const { close }: Closable = $props();

  const style = $state({ ...structuredClone(house.style), colours: [...(house.style.colours ?? [])] });
  const usual = { value: undefined, label: 'As in the report’s language' };
  const numbers = [usual, ...optionsOf(numberFormats)];
  const dates = [
    usual,
    ...Object.entries(dateFormats).map(([value, label]) => ({ value: value as keyof typeof dateFormats, label })),
  ];

  const trial = new Submission();

  async function chooseTemplate(ending: string): Promise<void> {
    const stem = ending.slice(0, 1) + 'ot';
    const [file] = await chooseFiles({ accept: `.${ending},.${stem}x,.${stem}m,.${ending.slice(0, -1)}m` });
    if (file) await trial.run(async () => house.take(api.reports.setTemplate({ ending, file: await upload(file) })));
  }

  async function save(): Promise<void> {
    await house.take(api.reports.setHouseStyle({ style: $state.snapshot(style) }));
    close();
  }
</script>

<Dialog title="House style" {close} onsubmit={save} action="Save">
  <p class="muted">It applies to all your projects: on the screen, in presentations and in every export.</p>
  <div class="row">
    <span class="what">Logo</span>
    {#if style.logo}<img src={addressOf(style.logo)} alt="The logo" />{/if}
    <Button onclick={async () => (style.logo = (await chooseImage(800)) ?? style.logo)}>Choose a logo…</Button>
    {#if style.logo}<RemoveButton label="Remove the logo" onclick={() => (style.logo = undefined)} />{/if}
  </div>
  <div class="row">
    <span class="what">Colours</span>
    {#each style.colours.keys() as i (i)}<input
        type="color"
        aria-label="Colour {i + 1}"
        bind:value={style.colours[i]}
      />{/each}
    {#if style.colours.length < 8}
      <Button
        icon={Plus}
        label="Add a colour"
        onclick={() => style.colours.push(themes.light.series[style.colours.length])}
      />
    {/if}
    {#if style.colours.length > 0}<RemoveButton
        label="Remove the last colour"
        onclick={() => style.colours.pop()}
      />{/if}
  </div>
  <div class="pair">
    <TextField label="Font" placeholder="One that is installed" bind:value={style.font} />
    <SelectField
      label="Paper"
      options={optionsOf(['A4', 'Letter'] as const)}
      bind:value={() => style.paper ?? 'A4', (paper) => (style.paper = paper)}
    />
  </div>
  <div class="pair">
    <TextField label="Footer" bind:value={style.footer} />
    <TextField label="Marking" placeholder="Such as Draft" bind:value={style.marking} />
  </div>
  <div class="pair">
    <SelectField label="Numbers" options={numbers} bind:value={style.numbers} />
    <SelectField label="Dates" options={dates} bind:value={style.dates} />
  </div>
  {#each house.value.templates as { label, ending, name } (ending)}
    <div class="row">
      <span class="what">{label}</span>
      <span class={['grow ellipsis', { muted: !name }]}>{name ?? 'No template of your own'}</span>
      <Button label="Choose a template for {label}" onclick={() => chooseTemplate(ending)}>Choose a template…</Button>
      {#if name}<RemoveButton
          label="Remove {name}"
          onclick={() => house.take(api.reports.setTemplate({ ending }))}
        />{/if}
    </div>
  {/each}
  {#if trial.error}<Notice tone="bad">{trial.error}</Notice>{/if}
  {#each house.value.patterns as name (name)}
    <div class="row">
      <span class="what">Pattern</span>
      <span class="grow ellipsis">{name}</span>
      <RemoveButton label="Delete the pattern {name}" onclick={() => house.take(api.reports.dropPattern({ name }))} />
    </div>
  {/each}
</Dialog>

<style>
  .what {
    flex: none;
    width: 6.5em;
    color: var(--text-muted);
  }

  img {
    max-width: 140px;
    max-height: 36px;
  }

  input {
    width: 32px;
    padding: 2px;
  }
</style>
