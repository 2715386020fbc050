import type { Frame } from '../data/frame';
import type { Span } from '../data/period';

/** The one model type, as plain data: it crosses threads and is stored in the project as it is. */
export interface ModelDocument {
  name: string;
  description: string;
  /** In normal form, add-factor equations included. */
  equations: string;
  data: Frame;
  /** The periods that are solved, unless a job says otherwise. */
  window?: Span;
  descriptions: ReadonlyMap<string, string>;
  groups: ReadonlyMap<string, string>;
  substitutions: ReadonlyMap<string, string>;
  keptSolutions: ReadonlyMap<string, Frame>;
}
