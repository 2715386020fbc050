import type { Frame } from '../data/frame';
import type { Frequency, Span } from '../data/period';
import type { Fit } from './coefficients/specification';
import type { SolverSettings } from './solve/options';

/** A statement that could not be read. Lines are counted from 1. */
export interface UnreadLine {
  line: number;
  lastLine: number;
  /** Where the fault is. */
  at: { line: number; column?: number };
  message: string;
  variable?: string;
}

/** A model's text as it came in its file, so that it can be mended, or read again when its data come. */
export interface ImportedText {
  language: string;
  /** What turns a line into a remark in that language. */
  remark: string;
  text: string;
  context: {
    /** JSON of the other program's objects that the text may name. */
    objects?: unknown;
    /** Series that must not be taken for an equation's fix. */
    taken?: string[];
    /** Variables that a scenario fixes, even if they are identities. */
    fixed?: string[];
  };
  hasData: boolean;
  /** What it gave in our language. */
  source: string;
  unread: UnreadLine[];
  /** Why it was taken for this language, if it had no mark of it. */
  doubt?: string;
  warnings: string[];
  /** Of a workfile: the kept solutions that EViews solved, the models that were not read, and a sentence on that. */
  workfile?: { solutions: string[]; otherModels: string[]; warnings: string[]; choice?: string };
}

/** The one model type, as plain data: it crosses threads and is stored in the project as it is. */
export interface ModelDocument {
  name: string;
  description: string;
  /** In normal form, add-factor equations included. */
  equations: string;
  /** The whole text as its author wrote it, with comments and templates, for as long as it gives `equations`. */
  source?: string;
  /** Each variable's statement before it was normalised, where that is known, and a line for each declaration. */
  written: ReadonlyMap<string, string>;
  /** Names are in upper case. It may lack variables: `completeFrame` makes it ready to solve. */
  data: Frame;
  /** The periods that are solved, unless a job says otherwise. */
  window?: Span;
  /** The options that differ from the defaults. */
  solver: SolverSettings;
  descriptions: ReadonlyMap<string, string>;
  groups: ReadonlyMap<string, string>;
  substitutions: ReadonlyMap<string, string>;
  /** On the timeline of `data`. One may hold only some of the variables. */
  keptSolutions: ReadonlyMap<string, Frame>;
  /** ModelFlow's report specifications, each a string of JSON. */
  reports: ReadonlyMap<string, string>;
  imported?: ImportedText;
  /** Equations as they were in EViews or bimets, for display only. */
  eviews: ReadonlyMap<string, string>;
  /** The latest estimation of each equation with named coefficients. Ask `fitOf`, which knows whether it still holds. */
  fits?: ReadonlyMap<string, Fit>;
  /** The estimates that came in the model's file. */
  references?: ReadonlyMap<string, Fit>;
  /** JSON that a `.pcim` holds under Ceteris' own key, such as the scenarios' steps. Check it before use. */
  own: ReadonlyMap<string, unknown>;
  /** The keys of a `.pcim` that mean nothing here, to be written back as they came. */
  carried: ReadonlyMap<string, unknown>;
}

export function emptyModel(name: string): ModelDocument {
  return {
    name,
    description: '',
    equations: '',
    written: new Map(),
    data: { timeline: { frequency: 'annual', first: 0, length: 0 }, columns: new Map() },
    solver: {},
    descriptions: new Map(),
    groups: new Map(),
    substitutions: new Map(),
    keptSolutions: new Map(),
    reports: new Map(),
    eviews: new Map(),
    own: new Map(),
    carried: new Map(),
  };
}

export const frequencyOf = ({ data }: ModelDocument): Frequency => data.timeline.frequency;
