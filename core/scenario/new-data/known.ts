import { unlessRefused } from '../../common/refusal';
import { valuesOn, withColumns, type Frame } from '../../data/frame';
import type { Span } from '../../data/period';
import type { ModelDocument } from '../../model/document';
import { windowOf } from '../../model/frames';
import { compileModel } from '../../model/model';
import { lastOutturnFinder, withOutturns } from '../actuals';
import type { Setup, Solution } from '../setup';

/** What new figures are held against. Indexes are on the frame's timeline. */
export interface Known {
  frame: Frame;
  /** The periods in which the solve gives the endogenous variables. Without a solution there are none. */
  window?: Span;
  /** Where a variable's history ends. */
  lastActual(name: string): number;
  /** Set for a model, which takes figures of any period. Those that its data have already are not new. */
  data?: Frame;
}

export function knownToForecast(forecast: Solution & { setup: Setup }): Known {
  const { setup, observed } = forecast;
  return { frame: withOutturns(forecast), window: setup.window, lastActual: lastOutturnFinder(setup, observed) };
}

/** A model's data, with its last solution where the solve replaces them. */
export function knownToModel(document: ModelDocument, solution?: Frame): Known {
  const { data } = document;
  const window = unlessRefused(() => windowOf(document));
  const lastActual = (): number => (window ? window.start - 1 : Infinity);
  if (!window || solution?.timeline.frequency !== data.timeline.frequency) return { frame: data, lastActual, data };
  const solved = compileModel(document.equations).endogenous.map((name) => {
    const [own, found] = [data, solution].map((frame) => valuesOn(data.timeline, frame, name));
    return [name, own.map((value, t) => (t >= window.start && t <= window.end ? found[t] : value))] as const;
  });
  return { frame: withColumns(data, solved), window, lastActual, data };
}
