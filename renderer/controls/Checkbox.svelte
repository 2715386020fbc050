<script lang="ts">
  interface Props {
    checked: boolean | undefined;
    label: string;
    hint?: string;
    disabled?: boolean;
    /** Drawn as a switch, for something that takes effect at once in a toolbar. */
    toggle?: boolean;
  }

  let { checked = $bindable(), label, hint, disabled, toggle }: Props = $props();
  const id = $props.id();
</script>

<div class={['checkbox', { disabled }]}>
  <input
    {id}
    type="checkbox"
    role={toggle ? 'switch' : undefined}
    aria-describedby={hint && `${id}-hint`}
    {disabled}
    bind:checked={() => checked ?? false, (next) => (checked = next)}
  />
  <label for={id}>{label}</label>
  {#if hint}<p id="{id}-hint" class="small muted">{hint}</p>{/if}
</div>

<style>
  .checkbox {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: start;
    column-gap: 7px;
  }

  input {
    width: 14px;
    height: 14px;
    margin-top: 2.5px;
  }

  input[role='switch'] {
    width: 26px;
    height: 15px;
    margin-top: 2px;
    border-radius: 999px;
    background: radial-gradient(circle, var(--knob) 4px, transparent 4.75px) left / 15px no-repeat var(--surface);
    box-shadow: inset 0 0 0 1px var(--text-muted);
    --knob: var(--text-muted);
    appearance: none;
    transition: background-position 0.12s;
  }

  input[role='switch']:checked {
    background-color: var(--accent);
    background-position: right;
    box-shadow: none;
    --knob: var(--surface);
  }

  p {
    grid-column: 2;
    overflow-wrap: anywhere;
  }

  .disabled label {
    color: var(--text-muted);
  }
</style>
