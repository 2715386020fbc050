import { periodAt } from '../../data/period';
import { readable, sideOf } from '../../scenario/datatypes';
import type { Display } from '../../scenario/display';
import { headlinePattern } from '../../scenario/headline';
import { placesOf } from '../../scenario/periods';
import { leadOf } from '../../scenario/views/scope';
import type { ResolvedCast } from './cast';

/** The display with its blanks filled. A scenario that is shown alone has nothing to differ from. */
export function filledDisplay(display: Display, scope: ResolvedCast): Display {
  const datatype =
    scope.scenarios.length === 0 && sideOf(display.datatype) === 'difference' ? 'level' : display.datatype;
  return { ...display, datatype, variables: display.variables.trim() || headlinePattern(scope.document) };
}

export const variablesShown = (display: Display, scope: ResolvedCast): string[] =>
  readable(scope.vocabulary.select(display.variables, leadOf(scope).frame), display, leadOf(scope).frame);

export const placesShown = (display: Display, scope: ResolvedCast): number[] =>
  placesOf(display, leadOf(scope).frame.timeline, scope.window);

export const periodsShown = (display: Display, scope: ResolvedCast): string[] =>
  placesShown(display, scope).map((t) => periodAt(leadOf(scope).frame.timeline, t));

/** A variable's description or its name, as the display asks. */
export const labelsOf = ({ labels }: Display, { vocabulary }: ResolvedCast): ((name: string) => string) =>
  labels === 'names' ? (name) => name : vocabulary.describe;
