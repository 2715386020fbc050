import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { periodAt } from '../../data/period';
import { breakEffectBlocks } from '../../estimation/linking/break-effect';
import { describerOf } from '../../model/descriptions';
import { factsOf } from '../../model/facts/facts';
import { compileModel } from '../../model/model';
import { plainText, type Block } from '../../blocks/blocks';
import { defineChore, defineItemType, itemId } from '../../engine/feature';
import { comparisonSourceOf, resolveComparison, type ComparisonSource } from '../comparisons/source';

const spec = z.object({
  /** The scenario without the break, and the one that it starts from. */
  scenario: itemId,
  against: itemId,
  /** The break's series, and the variables whose equations it enters. */
  variables: z.array(z.string()),
  explains: z.array(z.string()),
  /** The data hold those variables as logarithms. */
  inLogs: z.boolean(),
});

export type BreakEffectSpec = z.infer<typeof spec>;

export const effectChore = defineChore(
  'estimates.breakEffect',
  async ({ source, spec }: { source: ComparisonSource; spec: BreakEffectSpec }, context): Promise<Block[]> => {
    const { against, scenarios, document, window } = await resolveComparison(source, context);
    if (scenarios.length === 0) throw new Refusal('The scenario without the break is in the bin. Restore it.');
    const blocks = breakEffectBlocks({
      actual: against.frame,
      without: scenarios[0].frame,
      window,
      variables: [...new Set([...spec.explains, ...compileModel(document.equations).equations.keys()])],
      inLogs: spec.inLogs ? spec.explains : [],
      describe: describerOf(document),
      unitOf: (name) => factsOf(document).variable(name).unit,
    });
    const earlier = spec.variables.some((name) =>
      against.frame.columns.get(name)?.subarray(0, window.start).some(Boolean),
    );
    const caution = `The break began before ${periodAt(against.frame.timeline, window.start)}, the first period that the model can solve. Its effect until then is left out.`;
    return earlier ? [plainText('caution', [caution], { tone: 'warning' }), ...blocks] : blocks;
  },
);

/** It keeps no figures of its own: it shows those that its two scenarios keep. */
export const breakEffectType = defineItemType<BreakEffectSpec, undefined>({
  name: 'break-effect',
  spec,
  inputs: ({ scenario, against }) => [scenario, against],
  blocks({ spec }, session) {
    const source = comparisonSourceOf(session.project, {
      against: { id: spec.against },
      scenarios: [{ id: spec.scenario }],
    });
    return session.work(effectChore, { source, spec }, 'Adding up the effect');
  },
});
