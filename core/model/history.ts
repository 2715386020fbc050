import { Refusal, unlessRefused } from '../common/refusal';
import { listInWords } from '../common/words';
import { withColumns } from '../data/frame';
import { evaluate, type Read } from '../expression/evaluate';
import { unassumedData, withAssumed } from './assumed';
import { lastFilled } from './continued';
import type { ModelDocument } from './document';
import { activePart } from './equation';
import { withDefaults } from './frames';
import { readAcrossTime } from './graph';
import { compileModel, equationOf } from './model';

/** The endogenous variables whose lags are read but that have no data, so that they start from zero. */
export const withoutHistory = ({ equations, data }: ModelDocument): string[] =>
  [...readAcrossTime(compileModel(equations), -1)].filter((name) => !data.columns.has(name));

/** A series that was worked out stays once any of it has been typed over, or its equation has gone. */
function withoutImplied(document: ModelDocument): ModelDocument {
  const { equations } = compileModel(document.equations);
  const { timeline, columns } = document.data;
  const left = unassumedData(document, 'history').columns;
  const isImplied = (name: string, values: Float64Array): boolean =>
    equations.has(name) && lastFilled(values) >= 0 && lastFilled(left.get(name) ?? values) < 0;
  return { ...document, data: { timeline, columns: new Map([...columns].filter((entry) => !isImplied(...entry))) } };
}

/** Gives the variables `withoutHistory` the values that their equations have on the data, as an identity's would. */
export function withImpliedHistory(given: ModelDocument): ModelDocument {
  const document = withoutImplied(given);
  const model = compileModel(document.equations);
  const { timeline, columns } = withDefaults(model, document.data).frame;
  const { prologue, core, epilogue } = model.structure;
  const unknown = [...prologue, ...core, ...epilogue].filter((name) => !document.data.columns.has(name));
  const implied = new Map(unknown.map((name) => [name, new Float64Array(timeline.length).fill(NaN)]));
  for (let t = 0; t < timeline.length; t++) {
    const read: Read = (name, offset) => (implied.get(name) ?? columns.get(name))?.[t + offset] ?? NaN;
    // Inside a block, one may wait for another that comes later.
    for (let gained = true; gained;) {
      gained = false;
      for (const [name, values] of implied) {
        if (!Number.isNaN(values[t])) continue;
        values[t] = evaluate(activePart(equationOf(model, name), read), read);
        gained ||= !Number.isNaN(values[t]);
      }
    }
  }
  const wanted = withoutHistory(document);
  const found = [...implied].filter(([name, values]) => wanted.includes(name) && lastFilled(values) >= 0);
  if (found.length === 0) {
    throw new Refusal(
      `The data do not determine ${listInWords(wanted, 6)}: an equation reads its own past, or another variable without data. Type a starting value.`,
    );
  }
  return withAssumed(document, withColumns(document.data, found), 'history');
}

/** After a change of data or equations, history that was worked out is worked out again. */
export const withHistoryRenewed = (document: ModelDocument): ModelDocument =>
  (document.own.has('history') && unlessRefused(() => withImpliedHistory(document))) || document;
