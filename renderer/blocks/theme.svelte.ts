import { themes, type Theme } from '../../core/export/palette';

export const chartFont = "'Inter Variable', system-ui, sans-serif";

const root = document.documentElement;
const current = (): Theme => (root.dataset.theme === 'dark' ? themes.dark : themes.light);

let theme = $state.raw(current());
let fontLoads = $state(0);

new MutationObserver(() => (theme = current())).observe(root, { attributeFilter: ['data-theme'] });
document.fonts.addEventListener('loadingdone', () => fontLoads++);

/** What a canvas cannot take from the style sheets. */
export const shown = {
  get theme(): Theme {
    return theme;
  },
  /** Changes when a font has arrived, after which text must be measured again. */
  get fontLoads(): number {
    return fontLoads;
  },
};
