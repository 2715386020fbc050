const isLost = (): boolean =>
  document.activeElement === document.body || !!document.activeElement?.matches(':disabled');

/** Someone who browses the project's contents stays there, and so does someone in a dialog or a menu. */
const isEngaged = (): boolean =>
  !!document.activeElement?.closest('[role=treeitem][aria-selected=true], [role=dialog], [role=menu]');

/** Where the keyboard starts in a region: its open item or tab, else the results that scroll, else the region. */
function focusRegion(region: HTMLElement): void {
  const start = ['[role=treeitem][tabindex="0"]', '[role=tab][aria-selected=true]', '[data-start][tabindex]']
    .map((selector) => region.querySelector<HTMLElement>(selector))
    .find(Boolean);
  (start ?? region).focus({ preventScroll: true });
}

/** Moves between the project's contents, the results and the panel. */
export function focusNextRegion(step: number): void {
  const regions = [...document.querySelectorAll<HTMLElement>('[data-region]')];
  const now = regions.findLastIndex((region) => region.contains(document.activeElement));
  const next = regions.at((now + step) % regions.length);
  if (next) focusRegion(next);
}

/** For a workspace that has just opened, unless one of its own fields has taken the keyboard. */
export function focusOnOpening(region: HTMLElement): void {
  if (!isEngaged() && !document.activeElement?.closest('main')) focusRegion(region);
}

/** For a form that waits to be filled in. A menu that added it hands its own focus back first. */
export function focusFirstControl(form: HTMLElement): () => void {
  const timer = setTimeout(() => {
    if (isEngaged() || document.activeElement?.matches('input, textarea, [contenteditable]')) return;
    form.querySelector<HTMLElement>(':is(button, input, select, [contenteditable]):not(.head *)')?.focus();
  }, 50);
  return () => clearTimeout(timer);
}

/** A dialog or a menu has closed, and had nothing left to hand the keyboard back to. */
function fallBack(): void {
  const results = document.querySelector<HTMLElement>('main [data-region]');
  if (results && isLost() && !document.querySelector('[role=dialog], [role=menu]')) focusRegion(results);
}

/**
 * When the control that has the keyboard is removed or disabled, its dialog or the nearest thing that held it takes
 * over, so that Tab goes on from there. No other button does, which a second Enter would press.
 */
export function holdFocus(): () => void {
  let path: HTMLElement[] = [];
  const remember = (event: FocusEvent): void => {
    path = event.composedPath().filter((step) => step instanceof HTMLElement);
  };
  const watcher = new MutationObserver(() => {
    const [last, ...around] = path;
    if (!last || (last.isConnected && !last.matches(':disabled')) || !isLost()) return;
    const dialog = around.find((one) => one.isConnected && one.matches('[role=dialog]'));
    const holder =
      dialog ?? around.find((one) => one.isConnected && one.offsetHeight > 0 && one.closest('[data-region]'));
    if (!holder) return void setTimeout(fallBack, 100);
    if (!holder.hasAttribute('tabindex')) {
      holder.tabIndex = -1;
      holder.dataset.holder = '';
      const release = () => ['tabindex', 'data-holder'].forEach((name) => holder.removeAttribute(name));
      holder.addEventListener('blur', release, { once: true });
    }
    holder.focus({ preventScroll: true });
  });
  document.addEventListener('focusin', remember);
  watcher.observe(document.body, { subtree: true, childList: true, attributeFilter: ['disabled'] });
  return () => {
    document.removeEventListener('focusin', remember);
    watcher.disconnect();
  };
}
