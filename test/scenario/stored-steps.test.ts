import { expect, test } from 'vitest';
import { emptyModel } from '../../core/model/document';
import { scenarioSchema } from '../../core/scenario/definition';
import { stepsToStore } from '../../core/scenario/stored-steps';

const scenario = (name, value, parent = 'baseline') =>
  scenarioSchema.parse({ name, parent, steps: [{ update: `G = ${value}` }] });
const earlier = [{ ...scenario('tax', 1), notes: 'As announced' }, scenario('rebate', 2, 'tax'), scenario('oil', 3)];
const saved = (scenarios) => ({ ...emptyModel('m'), own: new Map([['scenarios', scenarios]]) });

test('a model that is saved again keeps its earlier steps and notes', () => {
  const added = scenario('both', 4, 'rebate');
  expect(stepsToStore(saved(earlier), [added])).toEqual([...earlier, added]);
  expect(stepsToStore(saved(earlier), [scenario('tax', 1)])).toEqual(earlier);
  expect(stepsToStore(saved('damaged'), [added])).toEqual([added]);
});

test('a scenario that is defined anew takes the steps of those built on it along', () => {
  expect(stepsToStore(saved(earlier), [scenario('tax', 9)])).toEqual([earlier[2], scenario('tax', 9)]);
  const both = [scenario('tax', 9), earlier[1]];
  expect(stepsToStore(saved(earlier), both)).toEqual([earlier[2], ...both]);
});
