import { Refusal } from '../../../common/refusal';
import type { VariableKind } from '../../../data/variable-kinds';
import { factsOf, labellerOf } from '../../../model/facts/facts';
import type { RunContext } from '../../../job/kind';
import { leadOf, nameInSentence, type Comparison } from '../../comparison';
import { datatypes } from '../../datatypes';
import { indicatorOf, variablesOf } from '../../indicator';
import { modelOf, variableNamed } from '../../setup';
import { firstDifference } from '../paths';
import { checkSameTimeline, defineQuestion, indexesAsked } from '../question';
import { attributeToTerms, changedTerms } from './equation';
import { inPoints } from './in-measure';
import { attributeToAssumptions, causesOf } from './model';
import { attributionBlocks } from './present';
import { putBackTask } from './put-back';
import {
  attributionChartSchema,
  equationAttributionSchema,
  modelAttributionSchema,
  whySchema,
  type WhyRequest,
} from './request';
import { termOfKey, type Attribution } from './result';
import { mostShapleyCauses, mostShapleyTerms } from './shapley';

/** Equations times periods times solves that take a second or so. */
const affordableWork = 6e6;
/** The same for one equation, where sharing the results out costs more than evaluating them. */
const affordableEvaluations = 1.5e6;

type Asked = Pick<WhyRequest, 'variable' | 'by' | 'method' | 'groups'> & { indexes: number[] };

async function byAssumption(asked: Asked, comparison: Comparison, context: RunContext) {
  const [scenario, { against, window }] = [leadOf(comparison), comparison];
  checkSameTimeline(scenario, against, 'the part of each assumption');
  const question = { ...asked, names: [asked.variable], scenario, against };
  const count = causesOf(question).filter(({ members }) => members.length > 0).length;
  const work = 2 ** count * modelOf(scenario.setup).endogenous.length * (window.end - window.start + 1);
  const method = asked.method ?? (count <= mostShapleyCauses && work <= affordableWork ? 'shapley' : 'oneAtATime');
  context.progress(0, 'Solving with each assumption put back');
  return { ...(await attributeToAssumptions({ ...question, method }, context))[asked.variable], method };
}

function byEquation(asked: Asked, comparison: Comparison, context: RunContext) {
  const { setup, frame } = leadOf(comparison);
  const question = {
    ...asked,
    scenario: frame,
    against: asked.by === 'overTime' ? undefined : comparison.against.frame,
  };
  const count = changedTerms(modelOf(setup), question).length;
  const isAffordable = count <= mostShapleyTerms && 2 ** count * asked.indexes.length <= affordableEvaluations;
  const method = asked.method ?? (isAffordable ? 'shapley' : 'oneAtATime');
  return { ...attributeToTerms(modelOf(setup), { ...question, method }, context.progress), method };
}

/** Per cent of a level misleads for a rate or a balance, and means little for an amount that comes near zero. */
function usualMeasure({ before }: Attribution, kind: VariableKind) {
  const levels = Object.values(before).filter((value) => value !== null);
  const isSteady = !['rate', 'fraction'].includes(kind) && Math.min(...levels) > Math.max(...levels) / 1000;
  return isSteady ? datatypes.percentDifference : datatypes.level;
}

/** What moves one variable, by the method that is affordable. */
export const why = defineQuestion({
  schema: whySchema,
  tasks: [putBackTask],
  async answer(request, comparison, context) {
    const [scenario, { against }] = [leadOf(comparison), comparison];
    const { equations } = modelOf(scenario.setup);
    const variable = variablesOf(request.variable, comparison).find((name) => equations.has(name));
    if (!variable)
      throw new Refusal('None of the variables shown has an equation. Choose one that the model explains.');
    const by = scenario === against ? 'overTime' : request.by;
    const isEffect = request.chart.measure === datatypes.effect;
    const parts = [{ variables: variable, datatype: datatypes.effect }];
    const start =
      (isEffect && by !== 'overTime' && firstDifference({ ...request, parts }, comparison, 1)) || request.start;
    const asked = {
      variable,
      by,
      method: request.method,
      groups: request.groups,
      indexes: indexesAsked({ ...request, start }, comparison),
    };
    const explain = by === 'assumption' ? byAssumption : byEquation;
    const found = await context.remember([scenario, against], asked, () => explain(asked, comparison, context));

    const effect = indicatorOf(variable, { datatype: isEffect ? datatypes.effect : datatypes.difference }, comparison);
    const shown = isEffect && !effect.relative ? inPoints(found, effect, comparison, by === 'overTime') : found;
    const usual = usualMeasure(found, factsOf(comparison.document).variable(variable).kind);
    const measure = isEffect
      ? effect.relative
        ? datatypes.percentDifference
        : datatypes.level
      : (request.chart.measure ?? usual);
    const causes = new Set(Object.keys(shown.level).map((term) => termOfKey(term).name));
    // These are the causes that have causes of their own.
    const explainable = [...causes].filter((name) => equations.has(name));
    const labels = Object.fromEntries(
      [variable, ...causes].map((name) => [name, labellerOf(comparison.document)(name)]),
    );
    return {
      ...shown,
      labels,
      method: found.method,
      variable,
      by,
      measure,
      unit: effect.unit,
      gdp: effect.gdp?.name,
      explainable,
    };
  },
  present(answer, { chart, groups, labels }, { id, scenario, ...wording }) {
    const describe = (name: string): string =>
      name === 'OTHER' && groups ? 'Other' : labels === 'names' ? name : answer.labels[name];
    const against = answer.by === 'overTime' ? 'the period before' : nameInSentence(wording.against);
    const blocks = attributionBlocks(
      answer,
      { ...chart, measure: answer.measure },
      { ...answer, id, against, describe },
    );
    return blocks.map((block) => ({ ...block, subtitle: [scenario, block.subtitle].filter(Boolean).join(' · ') }));
  },
});

const plainChart = attributionChartSchema.parse({});

export const equationAttribution = defineQuestion({
  schema: equationAttributionSchema,
  answer(request, comparison, context) {
    const { setup, frame } = leadOf(comparison);
    const frames = { scenario: frame, against: request.overTime ? undefined : comparison.against.frame };
    const asked = { variable: variableNamed(setup, request.variable), indexes: indexesAsked(request, comparison) };
    return attributeToTerms(modelOf(setup), { ...asked, ...frames, method: request.method }, context.progress);
  },
  present(answer, { variable, overTime, method }, wording) {
    const against = overTime ? 'the period before' : wording.against;
    return attributionBlocks(
      answer,
      { ...plainChart, byLag: true },
      { ...wording, variable: variable.toUpperCase(), against, method },
    );
  },
});

export const modelAttribution = defineQuestion({
  schema: modelAttributionSchema,
  answer({ variables, groups, method, ...periods }, comparison, context) {
    const asked = {
      names: variablesOf(variables, comparison),
      indexes: indexesAsked(periods, comparison),
      groups,
      method,
    };
    return attributeToAssumptions({ ...asked, scenario: leadOf(comparison), against: comparison.against }, context);
  },
  present: (answer, { method }, wording) =>
    Object.entries(answer).flatMap(([variable, found]) =>
      attributionBlocks(found, plainChart, { ...wording, id: `${wording.id}-${variable}`, variable, method }),
    ),
});
