import { modelFromText, withModelData } from '../../core/formats/model-text';
import { frameToTable } from '../../core/data/frame';
import { setupOf } from '../../core/scenario/setup';
import { solveBaseline } from '../../core/scenario/solve-scenario';

/** A text with series from 2020, or from 2020Q1. */
export function textOn(text, series, frequency = 'annual') {
  const columns = new Map(Object.entries(series).map(([name, values]) => [name, Float64Array.from(values)]));
  const timeline = { frequency, first: frequency === 'annual' ? 2020 : 8080, length: Object.values(series)[0].length };
  return withModelData(modelFromText(text), frameToTable({ timeline, columns }));
}

export function baselineOf(document) {
  const { frame } = solveBaseline(setupOf(document, { solver: { tolerance: 1e-12 } }));
  return (name) => Array.from(frame.columns.get(name));
}

export const unreadOf = ({ imported }) =>
  imported.unread.map(({ at, variable, message }) => `${at.line} ${variable} ${message}`);
