/** Where the whole screen is refused, the window is filled all the same. */
export const fillScreen = (): void => void document.documentElement.requestFullscreen().catch(() => {});

/** Puts the window out of reach while the slides are shown. */
export function takeScreen(stage: HTMLElement): () => void {
  const behind = document.querySelector('.app');
  const before = document.activeElement;
  behind?.setAttribute('inert', '');
  stage.focus();
  fillScreen();
  return () => {
    behind?.removeAttribute('inert');
    if (before instanceof HTMLElement) before.focus();
    if (document.fullscreenElement) void document.exitFullscreen();
  };
}

/** How many slides each key goes on by. */
export const slideSteps: Record<string, number> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ' ': 1,
  PageDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageUp: -1,
  Home: -Infinity,
  End: Infinity,
};
