import axe from 'axe-core';

/** axe's serious and critical findings on the page. Its other rules would take twice as long again. */
export async function seriousViolations(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  return page.evaluate(async () => {
    const rules = Object.fromEntries(
      window.axe._audit.rules.flatMap(({ id, impact }) =>
        /minor|moderate/.test(impact) ? [[id, { enabled: false }]] : [],
      ),
    );
    const { violations } = await window.axe.run({ rules, resultTypes: ['violations'] });
    return violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html.slice(0, 160))}`);
  });
}
