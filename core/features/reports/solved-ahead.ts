import type { Block } from '../../blocks/blocks';
import type { PageSlider } from '../../export/document';
import { scenariosIn, type ReportSpec } from '../../report/parts';
import { Translator } from '../../report/translator';
import type { Session } from '../../engine/session';
import { fillParts, wordingOf } from './fill';
import { presentedSliders } from './sliders';

const [mostSliders, intervals] = [8, 8];

/** The report at points along each slider's range, the others at rest. Where the model gives no answer, the range ends. */
export async function solvedAhead(spec: ReportSpec, blocks: Block[], session: Session): Promise<PageSlider[]> {
  const panels = spec.parts.filter((part) => part.type === 'sliders');
  const ids = [
    ...new Set(
      scenariosIn(spec).flatMap(({ scenarios }) =>
        scenarios.flatMap(({ id, revision }) => (revision === undefined ? id : [])),
      ),
    ),
  ];
  const sliders = presentedSliders(
    ids.filter((id) => !session.project.everything().get(id)?.deletedAt),
    session.project,
  )
    .filter(({ scenario, step, line }) =>
      panels.some(({ hidden }) => !hidden.includes([scenario, step, line].join('.'))),
    )
    .slice(0, mostSliders);
  const words = new Translator(wordingOf(spec, session));
  const kept = new Map(blocks.map((block) => [block.id, JSON.stringify(block)]));

  const solved: PageSlider[] = [];
  for (const [i, { scenario, step, line, label, scenarioName, value, min, max, increment }] of sliders.entries()) {
    const even = Array.from({ length: intervals + 1 }, (_, k) =>
      Number((increment * Math.round((min + ((max - min) * k) / intervals) / increment)).toPrecision(10)),
    );
    const stops: PageSlider['stops'] = [{ value, blocks: [] }];
    for (const side of [even.filter((at) => at < value).reverse(), even.filter((at) => at > value)]) {
      for (const at of new Set(side)) {
        const filled = await fillParts(spec.parts, spec, session.stage(i / sliders.length, (i + 1) / sliders.length), [
          { scenario, step, line, value: at },
        ]);
        if (filled.some(({ error }) => error)) break;
        const all = filled.flatMap((part) => part.blocks.map((block) => ({ ...block, id: `${part.id} ${block.id}` })));
        stops.push({ value: at, blocks: all.filter((block) => kept.get(block.id) !== JSON.stringify(block)) });
      }
    }
    if (stops.length > 1)
      solved.push({
        label: words.translate(label),
        scenario: words.translate(scenarioName),
        value,
        increment,
        stops: stops.sort((a, b) => a.value - b.value),
      });
  }
  return solved;
}
