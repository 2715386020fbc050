// A form that changes between the press and the release of the pointer moves what was under it, and the click is lost.

const longestPressMs = 1000;
let waiting: (() => void)[] | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function release(): void {
  clearTimeout(timer);
  const changes = waiting ?? [];
  waiting = undefined;
  for (const change of changes) change();
}

function releaseIn(ms: number): void {
  clearTimeout(timer);
  timer = setTimeout(release, ms);
}

// A list that opens on the press keeps the release to itself.
window.addEventListener('pointerdown', () => ((waiting ??= []), releaseIn(longestPressMs)), true);
window.addEventListener('pointerup', () => releaseIn(0), true);
window.addEventListener('click', release, true);

/** At once, or if the pointer is pressed, as soon as its click has found its target. */
export function afterClick(change: () => void): void {
  if (waiting) waiting.push(change);
  else change();
}
