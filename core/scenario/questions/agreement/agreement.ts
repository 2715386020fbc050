import { plainText, type Block, type TableBlock } from '../../../blocks/blocks';
import { Refusal } from '../../../common/refusal';
import { counted } from '../../../common/words';
import { withColumns } from '../../../data/frame';
import { periodAt } from '../../../data/period';
import { storedBaseline } from '../../../formats/eviews/scenarios';
import { residuals } from '../../../model/residuals';
import { leadOf, type Comparison } from '../../comparison';
import type { PeriodChoice } from '../../periods';
import { modelOf } from '../../setup';
import { defineQuestion, indexesAsked, type Wording } from '../question';
import { requestSchema } from '../request';
import { agreementTolerance, gapsFrom, type Gap } from './gaps';

export interface Agreement {
  variables: number;
  agreeing: number;
  worst: Pick<Gap, 'variable' | 'period' | 'gap'>;
  start: string;
  end: string;
  /** The variables that disagree, or if none does the few with the largest gaps. */
  gaps: Gap[];
  /** Those among them whose own equations do not hold on the stored solution. */
  causes: Gap[];
}

const closestShown = 10;

export function agreementInWords({ variables, agreeing }: Agreement, against: string): string {
  const solution = against === storedBaseline ? 'EViews’ own solution' : `the stored solution “${against}”`;
  return `${agreeing} of ${counted(variables, 'variable')} ${agreeing === 1 ? 'agrees' : 'agree'} with ${solution}.`;
}

function gapTable(gaps: Gap[], { describe }: Pick<Wording, 'describe'>): Pick<TableBlock, 'type' | 'columns' | 'rows'> {
  const differs = gaps.some(({ from }) => from);
  const labels = ['Largest in', ...(differs ? ['Differs from'] : []), 'Description'];
  return {
    type: 'table',
    columns: [
      { label: 'Variable' },
      { label: 'Gap, %', decimals: differs ? 2 : 5 },
      ...labels.map((label) => ({ label })),
    ],
    rows: gaps.map(({ variable, from, period, gap }) => ({
      key: variable,
      cells: [
        variable,
        100 * gap,
        period,
        ...(from ? [from] : []),
        describe(variable) === variable ? '' : describe(variable),
      ],
    })),
  };
}

export function agreementOf(
  request: PeriodChoice & { scenario?: string; scenarios?: string[] },
  comparison: Comparison,
): Agreement {
  const { name, stored, setup } = comparison.against;
  if (!stored) throw new Refusal(`"${name}" is not a stored solution of the model, so there is nothing to agree with.`);
  const model = modelOf(setup);
  const indexes = indexesAsked(request, comparison);
  const { columns, timeline } = ((request.scenario ?? request.scenarios) ? leadOf(comparison) : stored.solvedAnew())
    .frame;
  const gaps = gapsFrom(stored.frame, model.endogenous, indexes, (variable, t) => columns.get(variable)?.[t] ?? NaN);
  const [start, end] = [indexes[0], indexes[indexes.length - 1]].map((t) => periodAt(timeline, t));
  if (gaps.length === 0) throw new Refusal(`The stored solution "${name}" has no values from ${start} to ${end}.`);

  const differing = gaps.filter(({ from }) => from);
  const theirs = withColumns(setup.document.data, stored.frame.columns);
  const given = (variable: string, t: number): number =>
    (theirs.columns.get(variable)?.[t] ?? NaN) - (residuals(model, theirs, variable, { start: t, end: t })[0] || 0);
  const causes = gapsFrom(
    stored.frame,
    differing.map(({ variable }) => variable),
    indexes,
    given,
  ).filter(({ from }) => from);
  const { variable, period, gap } = gaps[0];
  return {
    variables: gaps.length,
    agreeing: gaps.length - differing.length,
    worst: { variable, period, gap },
    start,
    end,
    gaps: differing.length > 0 ? differing : gaps.slice(0, closestShown),
    causes,
  };
}

export function agreementBlocks(answer: Agreement, wording: Pick<Wording, 'id' | 'against' | 'describe'>): Block[] {
  const { id, against } = wording;
  const { variables, agreeing, start, end, gaps, causes } = answer;
  const rule = `A variable agrees if, from ${start} to ${end}, no gap is above ${100 * agreementTolerance}% of its largest stored value.`;
  const verdict = plainText(id, [agreementInWords(answer, against), rule], {
    tone: agreeing === variables ? 'good' : 'warning',
  });
  const title = agreeing === variables ? 'The largest gaps' : 'Variables that disagree, the worst first';
  const causing: Block = {
    ...gapTable(causes, wording),
    id: `${id}-causes`,
    title: 'Equations that do not hold on the stored solution',
    subtitle: 'Look here first: an equation or its data may have changed since that solve, and other gaps follow.',
  };
  return [verdict, ...(causes.length > 0 ? [causing] : []), { ...gapTable(gaps, wording), id: `${id}-gaps`, title }];
}

/** How our solution agrees with one that came in the model's file. */
export const agreement = defineQuestion({
  schema: requestSchema('agreement', {}),
  defaultScenario: 'baseline',
  defaultAgainst: storedBaseline,
  answer: agreementOf,
  present: (answer, _request, wording) => agreementBlocks(answer, wording),
});
