import { expect } from '@playwright/test';

/** A user without a mouse, who must always see where the focus is. */
export function keyboardUser(page) {
  const { keyboard } = page;

  async function expectFocus(control) {
    await expect(control).toBeFocused();
    await expect(control).toBeInViewport();
    const cell =
      (await control.getAttribute('role')) === 'grid' && (await control.getAttribute('aria-activedescendant'));
    if (cell) await expect(page.locator(`[id="${cell}"]`)).toHaveCSS('box-shadow', /2px inset/);
    else await expect(control).toHaveCSS('outline-style', 'solid');
  }

  async function reach(control, key = 'Tab') {
    await expect(control).toBeVisible();
    for (let presses = 0; presses < 15; presses++) {
      if (await control.evaluate((element) => element === document.activeElement)) break;
      await keyboard.press(key);
    }
    await expectFocus(control);
  }

  async function press(control, key = 'Tab') {
    await reach(control, key);
    await keyboard.press('Enter');
  }

  return { expectFocus, reach, press };
}
