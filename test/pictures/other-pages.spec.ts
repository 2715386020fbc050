import { expect, test } from './guide';

test('README', async ({ app, page, reader }) => {
  await page.setViewportSize({ width: 1200, height: 680 });
  await app.openExample('A carbon tax in Zedland');
  await app.item('Carbon tax 50').click();
  await reader.step(1).waitFor();
  await reader.duplicate();
  await app.item('Carbon tax 50 copy').press('F2');
  await reader.answer('Carbon tax', 'Rename');
  const slider = reader.step(1).getByRole('slider', { name: 'Value' });
  await reader.frame(1200);
  for (const tax of [60, 70, 80, 90, 100, 80, 60, 40, 20, 30, 40, 50]) {
    await slider.fill(String(tax));
    await reader.frame(tax === 100 || tax === 20 ? 700 : 220);
  }

  await reader.menu('Make a briefing');
  await reader.briefing.waitFor();
  await reader.frame(2200);
  await reader.press('Present');
  await expect(reader.dialog).toContainText('1 /');
  await page.keyboard.press('ArrowRight');
  await reader.frame(2200);
  await page.keyboard.press('ArrowRight');
  await reader.frame(1200);
  for (const tax of [60, 70, 80]) {
    await reader.dialog.getByRole('slider').first().fill(String(tax));
    await reader.frame(tax === 80 ? 2500 : 600);
  }
  await reader.film('tour');
});

test('expectations', async ({ app, reader }) => {
  await app.openExample('A central bank in Norland');

  await app.item('Slump, with the best policy').click();
  await reader.picture('best-policy');
});

test('panels', async ({ app, page, reader }) => {
  await app.openExample('Habits and hidden trends');
  await page.getByRole('table').first().waitFor();
  await reader.picture('dynamic-panel');
  await app.item('Jobs, common factors').click();
  await reader.tab('Number of factors');
  await reader.picture('factor-panel');
});
