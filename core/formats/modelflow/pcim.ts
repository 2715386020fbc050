import { Refusal } from '../../common/refusal';
import { withColumns, type Frame } from '../../data/frame';
import { fitSchema, type Fit } from '../../model/coefficients/specification';
import type { ModelDocument } from '../../model/document';
import { printFormula } from '../../model/equation';
import { completeFrame, onTimeline, windowOf } from '../../model/frames';
import type { Frequency } from '../../data/period';
import { compileModel, equationOf } from '../../model/model';
import { solverSettingsSchema, type SolverSettings } from '../../model/solve/options';
import { normaliseSource } from '../../model/source/normalise';
import { givesSameEquations } from '../../model/source/splice';
import type { Columns } from './pcim-columns';
import { equationsForModelFlow, idleAddFactors } from './pcim-equations';
import {
  checkNesting,
  frameOf,
  isObject,
  parseObject,
  readFrame,
  readWindow,
  writeFrame,
  writeWindow,
} from './pcim-frame';
import { aliased, aliasesOf, withAliases } from './pcim-names';

const ownKey = 'ceteris';

const objectOr = (value: unknown): Record<string, unknown> => (isObject(value) ? value : {});
const textOr = (value: unknown): string => (typeof value === 'string' ? value : '');

function texts(value: unknown, key = (name: string): string => name): Map<string, string> {
  const entries = Object.entries(objectOr(value));
  return new Map(
    entries.flatMap(([name, text]) =>
      typeof text === 'string' || typeof text === 'number' ? [[key(name), String(text)]] : [],
    ),
  );
}

const byVariable = (value: unknown): Map<string, string> => texts(value, (name) => name.toUpperCase());

const readFits = (value: unknown): Map<string, Fit> | undefined =>
  isObject(value)
    ? new Map(
        Object.entries(value).flatMap(([name, given]) => {
          const fit = fitSchema.safeParse(given).data;
          return fit ? [[name, fit]] : [];
        }),
      )
    : undefined;

/** The options that are valid, each on its own. ModelFlow's two override ours, since it may have saved the file last. */
function readSolver(ours: unknown, { alfa, max_iterations }: Record<string, unknown>): SolverSettings {
  const entries = Object.entries({ ...objectOr(ours), damping: alfa, maxIterations: max_iterations });
  const valid = entries.filter(
    ([key, value]) => value !== undefined && solverSettingsSchema.safeParse({ [key]: value }).success,
  );
  return solverSettingsSchema.parse(Object.fromEntries(valid));
}

/** The equations as Ceteris had them, provided that they still are what `frml` holds. */
function readEquations(
  frml: string,
  own: Record<string, unknown>,
  frequency: Frequency,
): Pick<ModelDocument, 'equations' | 'source' | 'written'> {
  try {
    const { equations, source, written } = own;
    if (typeof equations === 'string' && equationsForModelFlow(compileModel(equations)) === frml) {
      if (typeof source === 'string' && givesSameEquations(source, equations, frequency))
        return { equations, source, written: normaliseSource(source, frequency).written };
      const model = compileModel(equations);
      const agrees = ([name, text]: [string, string]): boolean =>
        printFormula(normaliseSource(text, frequency).equations.at(0) ?? equationOf(model, name)) ===
        printFormula(equationOf(model, name));
      return { equations, written: new Map([...byVariable(written)].filter(agrees)) };
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  if (compileModel(frml).endogenous.length === 0) throw new Refusal('It has no equations.');
  return { equations: frml, written: new Map() };
}

/** `data` are what `cutOutData` has taken from the text. */
export function parsePcim(json: string, fallbackName: string, data?: Columns): ModelDocument {
  const { keep_solutions, ...file } = parseObject(json, 'Its text');
  const kept = Object.entries(objectOr(keep_solutions));
  // JavaScript lists keys such as "40" first, whatever the file's order.
  const positionOf = (name: string): number =>
    json.indexOf(`${JSON.stringify(name)}:`, json.indexOf('"keep_solutions"'));
  if (kept.some(([name]) => /^\d+$/.test(name))) kept.sort(([a], [b]) => positionOf(a) - positionOf(b));
  return modelOfPcim(file, kept, fallbackName, (frame, what) =>
    data && frame === true ? frameOf(data, what) : readFrame(frame, what),
  );
}

/** `frameIn` reads the data, and each of the kept solutions. */
export function modelOfPcim(
  file: Record<string, unknown>,
  kept: [string, unknown][],
  fallbackName: string,
  frameIn: typeof readFrame,
): ModelDocument {
  const {
    version: _version,
    frml,
    lastdf,
    current_per,
    modelname,
    oldkwargs,
    var_description,
    var_groups,
    substitution,
    reports,
    eviews_dict,
    model_description,
    [ownKey]: ours,
    ...unknown
  } = file;
  if (typeof frml !== 'string') throw new Refusal('It has no equations (the key "frml").');
  if (lastdf === undefined || lastdf === null) throw new Refusal('It has no data (the key "lastdf").');
  checkNesting([unknown, ours, oldkwargs]);
  const { equations, source, written, solver, fits, references, ...own } = objectOr(ours);
  const { alfa, max_iterations, ...otherOptions } = objectOr(oldkwargs);
  const data = frameIn(lastdf, 'Its data frame');

  const readKept = ([name, frameJson]: [string, unknown]): [string, Frame] => {
    const frame = frameIn(frameJson, `Its kept solution "${name}"`);
    if (frame.columns.size > 0 && frame.timeline.frequency !== data.timeline.frequency) {
      throw new Refusal(
        `Its kept solution "${name}" is ${frame.timeline.frequency}, but its data are ${data.timeline.frequency}.`,
      );
    }
    return [name, onTimeline(frame, data.timeline)];
  };

  return {
    name: textOr(modelname).trim() || fallbackName,
    description: textOr(model_description),
    ...readEquations(frml, { equations, source, written }, data.timeline.frequency),
    data,
    window: readWindow(current_per, data.timeline),
    solver: readSolver(solver, { alfa, max_iterations }),
    descriptions: byVariable(var_description),
    groups: texts(var_groups),
    substitutions: texts(substitution),
    keptSolutions: new Map(kept.map(readKept)),
    reports: texts(reports),
    eviews: new Map(Array.from(byVariable(eviews_dict), ([name, text]) => [name, text.trim()])),
    fits: readFits(fits),
    references: readFits(references),
    own: new Map(Object.entries(own)),
    carried: new Map(Object.entries({ ...unknown, oldkwargs: otherOptions })),
  };
}

/** JSON in which a map is an object that keeps its order. */
function toJson(value: unknown): string {
  if (!(value instanceof Map)) return JSON.stringify(value);
  const members = [...value].filter(([, member]) => member !== undefined);
  return `{${members.map(([key, member]) => `${JSON.stringify(key)}:${toJson(member)}`).join(',')}}`;
}

/** ModelFlow solves a frame of whole numbers in integers, unless one column has a fraction. */
function withFraction(frame: Frame): Frame {
  const whole = [...frame.columns.values()].every((values) => values.every(Number.isInteger));
  return whole ? withColumns(frame, [['ONE_HALF_', new Float64Array(frame.timeline.length).fill(0.5)]]) : frame;
}

export function printPcim(document: ModelDocument): string {
  const model = compileModel(document.equations);
  const complete = completeFrame(model, document.data);
  const zeros = new Float64Array(complete.timeline.length);
  const idle = idleAddFactors(model).map(
    ({ variable }) => [variable, complete.columns.get(variable) ?? zeros] as const,
  );
  const aliases = aliasesOf(model);
  const frameJson = (frame: Frame): string => writeFrame(withFraction(withAliases(frame, aliases)));
  const { damping, maxIterations, ...solver } = document.solver;
  const { equations, source, written, fits, references } = document;
  const file = new Map<string, unknown>([
    ['version', '1.00'],
    ['frml', equationsForModelFlow(model)],
    ['lastdf', frameJson(withColumns(complete, idle))],
    ['current_per', writeWindow(complete.timeline, windowOf(document))],
    ['modelname', document.name],
    ['oldkwargs', { ...objectOr(document.carried.get('oldkwargs')), alfa: damping, max_iterations: maxIterations }],
    ['var_description', new Map([...document.descriptions, ...aliased(document.descriptions, aliases)])],
    ['equations_latex', document.carried.get('equations_latex') ?? ''],
    ['keep_solutions', new Map(Array.from(document.keptSolutions, ([name, frame]) => [name, frameJson(frame)]))],
    ['wb_MFMSAOPTIONS', document.carried.get('wb_MFMSAOPTIONS') ?? ''],
    ['var_groups', document.groups],
    ['reports', document.reports],
    ['model_description', document.description],
    ['eviews_dict', document.eviews],
    ['substitution', document.substitutions],
    [ownKey, new Map([...document.own, ...Object.entries({ equations, source, written, solver, fits, references })])],
  ]);
  for (const [key, value] of document.carried) if (!file.has(key)) file.set(key, value);
  return toJson(file).replace(
    /[\u0080-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
