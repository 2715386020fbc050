<script lang="ts">
  import TextField from '../../controls/TextField.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { app } from '../../engine/state.svelte';
  import { attempt } from '../../services/messages.svelte';

  const usual = live(
    () => 'addresses',
    () => api.downloads.usualAddresses({}),
  );
  const fields = $derived([
    { setting: 'eurostat', label: 'Address of Eurostat', placeholder: usual.value?.eurostat },
    { setting: 'edgar', label: 'Address of EDGAR', placeholder: usual.value?.edgar },
    { setting: 'proxy', label: 'Proxy', placeholder: 'The system’s, or http://host:port' },
  ] as const);

  function set(setting: string, text: string): void {
    const services = { ...app.preferences.services, [setting]: text.trim() };
    void attempt(() => api.projects.setPreferences({ preferences: { ...app.preferences, services } }));
  }
</script>

<p class="muted small">These apply to all your projects. Leave them empty unless your network needs otherwise.</p>
{#each fields as { setting, label, placeholder } (setting)}
  <TextField
    {label}
    {placeholder}
    value={app.preferences.services?.[setting] ?? ''}
    onchange={(text) => set(setting, text)}
  />
{/each}
