import { calculationOf } from '../../../../core/scenario/steps/calculation-time';
import { stepSchema, type Step, type UpdateStep } from '../../../../core/scenario/steps/schema';
import { rampOver } from '../../../../core/scenario/steps/targets';
import { periodsBetween } from '../../comparison/question.svelte';
import type { StepContext } from './context';
import { fieldsOf } from './goals';

export const blankUpdate: UpdateStep = { update: '', scale: 1, keepGrowth: false, create: true };

interface StepKind {
  field: string;
  label: string;
  hint: string;
  make(context: StepContext): Step;
}

export const stepKinds: StepKind[] = [
  {
    field: 'update',
    label: 'Change an assumption',
    hint: 'Set, raise or scale a tax, a price or an add factor',
    make: () => ({ ...blankUpdate }),
  },
  {
    field: 'seek',
    label: 'Seek a goal',
    hint: 'Find the path of an instrument that reaches a target',
    make(context) {
      const path = rampOver(periodsBetween(context, context.start, context.end), 0);
      return stepSchema.parse({ ...fieldsOf([{ target: '', path, weights: [] }]), datatype: 'difpctlevel' });
    },
  },
  {
    field: 'fix',
    label: 'Fix a variable',
    hint: 'Switch its equation off, and hold it on a path',
    make: () => ({ fix: '' }),
  },
  { field: 'unfix', label: 'Unfix a variable', hint: 'Switch its equation on again', make: () => ({ unfix: '' }) },
  {
    field: 'calculate',
    label: 'Calculate',
    hint: 'Work an assumption out from other variables',
    make: ({ start }) => ({ calculate: calculationOf({ start, end: '-1' }, '') }),
  },
];
