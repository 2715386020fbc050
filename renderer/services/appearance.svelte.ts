import { inColours } from '../../core/export/house-style';
import { themes, type Theme } from '../../core/export/palette';
import { house } from './house.svelte';

const root = document.documentElement;
const current = (): Theme => (root.dataset.theme === 'dark' ? themes.dark : themes.light);

let theme = $state.raw(current());
const coloured = $derived(inColours(house.style.colours, theme));
let fontLoads = $state(0);

new MutationObserver(() => (theme = current())).observe(root, { attributeFilter: ['data-theme'] });
document.fonts.addEventListener('loadingdone', () => fontLoads++);

/** What a canvas cannot take from the style sheets. */
export const appearance = {
  get theme(): Theme {
    return coloured;
  },
  get font(): string {
    return house.font ?? "'Inter Variable', system-ui, sans-serif";
  },
  /** Changes when a font has arrived, after which text must be measured again. */
  get fontLoads(): number {
    return fontLoads;
  },
};
