<script lang="ts">
  const { title, notes, next }: { title: string; notes: string; next?: string } = $props();

  let seconds = $state(0);
  $effect(() => {
    const clock = setInterval(() => seconds++, 1000);
    return () => clearInterval(clock);
  });
</script>

<!-- It may stand in a window that has none of our style sheets. -->
<section aria-label="Speaker’s notes">
  <p><strong>{title}</strong></p>
  <p style:white-space="pre-line">{notes || 'This slide has no notes.'}</p>
  <p style:opacity="0.75">
    {Math.floor(seconds / 60)}:{String(seconds % 60).padStart(2, '0')} · {next
      ? `Next: ${next}`
      : 'This is the last slide.'}
  </p>
</section>
