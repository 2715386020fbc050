import { Refusal } from '../../common/refusal';
import { periodsPerYear, type Frequency } from '../../data/period';
import { isolate, timesUnlagged } from '../../expression/isolate';
import { isName } from '../../expression/names';
import { checkSize, expandTimeSeries, newExpansion, type Expansion } from '../../expression/time-series';
import { binary, number, variable, type Expression } from '../../expression/tree';
import { occurrencesIn } from '../../expression/walk';
import { coefficientValues, spelledOut, unestimated, withAutoregression, type Sides } from '../coefficients/expand';
import type { Specification } from '../coefficients/specification';
import { addFactorNameIn, companionName, fittedName, fixSwitchName, fixValueName, flagValue } from '../companions';
import { hasFlag, isAddFactorEquation, makeFixable, type Equation } from '../equation';
import { printDeclarations, readDeclarations, withDeclarations, type Declared } from './declarations';
import { readStatement, type WrittenEquation } from './read-statement';
import { positionIn, refusalAt, type Statement } from './statements';
import { expandTemplates } from './templates';

/** A statement in normal form, with the companions that its flags ask for. */
export interface Normalised extends Declared {
  equation: Equation;
  fitted?: Equation;
  addFactor?: Equation;
  specification?: Specification;
  /** On one line, with its flags and without FRML, and then a line for each declaration. */
  written: string;
  /** The series that its flags have added to it. */
  added: string[];
}

/** A text with more is no model in this language. */
const mostFaults = 300;

function variableOf(left: Expression): string {
  const name = occurrencesIn(left)[0]?.name;
  if (!name) throw new Refusal('The left side has no variable.');
  if (timesUnlagged(left, name) > 0) return name;
  throw new Refusal(`${name} must occur on the left side without a lag or lead.`);
}

const canIsolate = (name: string, left: Expression): boolean =>
  occurrencesIn(left)[0]?.name === name && timesUnlagged(left, name) === 1 && !!isolate(name, left, number(0));

/** The two sides in lags and numbers alone. */
function expanded(sides: Sides, specification: Specification | undefined, expansion: Expansion): Sides {
  const values = specification && coefficientValues(specification);
  const nodeOf = (name: string): Expression => {
    const value = values?.get(name);
    return typeof value === 'number' ? number(value) : unestimated;
  };
  const plain = specification ? spelledOut(specification, nodeOf, sides) : sides;
  const [left, right] = [expandTimeSeries(plain.left, expansion), expandTimeSeries(plain.right, expansion)];
  const ar = specification?.ar ?? [];
  if (ar.length > 0) checkSize(binary('-', left, right), ar.length, expansion);
  return { left, right: withAutoregression({ left, right }, ar, nodeOf) };
}

function normaliseEquation(
  { label, flags, named, body, ...sides }: WrittenEquation,
  declared: Specification | undefined,
  expansion: Expansion,
): Omit<Normalised, keyof Declared> {
  const text = body.trim().replace(/\s+/g, ' ');
  const specification = declared && { ...declared, equation: named ? text.replace(/^[^:]*: ?/, '') : text };
  const { left, right } = expanded(sides, specification, expansion);
  const name = named ?? variableOf(left);
  const isImplicit = !canIsolate(name, left);
  const unfit = isImplicit && ['J', 'JR', 'FIT'].find((flag) => hasFlag({ flags }, flag));
  if (unfit) throw new Refusal(`The left side cannot be solved for ${name}, so it cannot have the flag ${unfit}.`);

  const terms = occurrencesIn(right, occurrencesIn(left));
  const added: string[] = [];
  function adds(names: string[], ...asking: string[]): boolean {
    if (!hasFlag({ flags }, ...asking) || terms.some((term) => names.includes(term.name))) return false;
    const odd = names.find((series) => !isName(series.replaceAll('$', '_')));
    if (odd !== undefined) throw new Refusal(`"${odd}" cannot be the name of an add factor.`);
    return added.push(...names) > 0;
  }
  const addFactor = addFactorNameIn({ variable: name, flags });
  const ownShift = flagValue({ flags }, 'J');
  const [shift, relativeShift] = [ownShift ?? companionName(name, 'shift'), companionName(name, 'relativeShift')];
  const adjusted = addFactor !== ownShift && adds([addFactor], 'ADD', 'STOC');
  const [shifted, scaled] = [adds([shift], 'J'), adds([relativeShift], 'JR')];
  const fixable = adds([fixValueName(name), fixSwitchName(name)], 'EXO', 'FIXABLE', 'STOC');

  const isolated = (value: Expression): Expression =>
    (!isImplicit && isolate(name, left, value)) || binary('-', variable(name), binary('-', left, value));
  function solvedFor(value: Expression): Expression {
    const result = shifted ? binary('+', isolated(value), variable(shift)) : isolated(value);
    return scaled ? binary('*', result, binary('+', number(1), variable(relativeShift))) : result;
  }
  const unfixed = solvedFor(adjusted ? binary('+', right, variable(addFactor)) : right);
  const fitted = adjusted && hasFlag({ flags }, 'STOC') && hasFlag({ flags }, 'FIT');
  const residual = adjusted
    ? binary('-', left, right)
    : shifted && shift === addFactor && !scaled && binary('-', variable(name), isolated(right));
  return {
    equation: {
      variable: name,
      right: fixable ? makeFixable(name, unfixed) : unfixed,
      flags: isImplicit ? [...new Set([...flags, 'IMPLICIT'])] : flags,
      label,
    },
    fitted: fitted ? { variable: fittedName(name), right: solvedFor(right), flags: ['FIT'] } : undefined,
    addFactor: residual ? { variable: addFactor, right: residual, flags: ['CALC_ADD_FACTOR'] } : undefined,
    specification,
    written:
      (flags.length > 0 ? `<${flags.join(',')}> ` : '') +
      text +
      (specification ? printDeclarations(specification) : ''),
    added,
  };
}

/** A series that a flag adds must not be a variable of the author's, such as LOANS_D for the demand for loans. */
export function checkAdded(
  source: string,
  statements: readonly Normalised[],
  hasEquation: (name: string) => boolean,
): void {
  for (const { equation, added, statement } of statements) {
    const taken = added.find(hasEquation);
    if (taken === undefined) continue;
    const message = `Its flags would take ${taken} for its add factor or its fix, but ${taken} has an equation of its own. Rename ${taken}, or remove the flag.`;
    throw refusalAt(source, statement.at, message, equation.variable);
  }
}

const textOf = ({ statement, declarations }: Declared): string =>
  [statement, ...declarations].map(({ text }) => text).join('\n');

/**
 * `frequency` is that of the model's data. With `addFactors`, every equation gets one, as if it had the flag ADD.
 * With `onFault`, a statement that is refused goes there, and is left out. A statement with the very text of one
 * that is `known` is not read again.
 */
export function normaliseStatements(
  source: string,
  frequency: Frequency,
  addFactors = false,
  onFault?: (refusal: Refusal, statement: Declared) => void,
  known: readonly Normalised[] = [],
): Normalised[] {
  const byText = new Map(known.map((one) => [textOf(one), one]));
  const seen = new Map<string, Statement>();
  const expansion = newExpansion(periodsPerYear[frequency]);
  let faults = 0;
  const eachSound = <Group extends Declared>(groups: Group[], read: (group: Group) => Normalised): Normalised[] =>
    groups.flatMap((group) => {
      try {
        return [read(group)];
      } catch (error) {
        if (!onFault || !(error instanceof Refusal) || ++faults > mostFaults) throw error;
        onFault(error, group);
        return [];
      }
    });

  function normalise({ statement, declarations }: Declared): Omit<Normalised, keyof Declared> {
    const declared = readDeclarations(source, declarations);
    return readStatement(source, statement, (written) => {
      const flagged = addFactors && !hasFlag(written, 'ADD', 'STOC', 'CALC_ADD_FACTOR');
      return normaliseEquation(
        flagged ? { ...written, flags: [...written.flags, 'ADD'] } : written,
        declared,
        expansion,
      );
    });
  }

  const statements = eachSound(withDeclarations(source, expandTemplates(source)), (group) => {
    const { statement, declarations } = group;
    const normalised = (byText.size > 0 && byText.get(textOf(group))) || normalise(group);
    const name = normalised.equation.variable;
    const earlier = seen.get(name);
    if (earlier) {
      const { line } = positionIn(source, earlier.at);
      throw refusalAt(
        source,
        statement.at,
        `There are two equations for ${name}; the other is in line ${line}. Keep one.`,
        name,
      );
    }
    seen.set(name, statement);
    return { ...normalised, statement, declarations };
  });
  const solved = statements.filter(({ equation }) => !isAddFactorEquation(equation));
  const endogenous = new Set(solved.map(({ equation }) => equation.variable));
  return eachSound(statements, (statement) => {
    checkAdded(source, [statement], (name) => endogenous.has(name));
    return statement;
  });
}

/** The equations with their companions, add-factor equations last. A companion that is written out stands. */
export function equationsOf(statements: readonly Normalised[]): Equation[] {
  const stated = new Set(statements.map(({ equation }) => equation.variable));
  const all = statements.flatMap(({ equation, fitted, addFactor }) => [
    equation,
    ...[fitted, addFactor].filter((companion): companion is Equation => !!companion && !stated.has(companion.variable)),
  ]);
  return [...all.filter((equation) => !isAddFactorEquation(equation)), ...all.filter(isAddFactorEquation)];
}

/** Brings source form to normal form, and keeps how each equation was written. */
export function normaliseSource(
  source: string,
  frequency: Frequency,
): { equations: Equation[]; written: Map<string, string> } {
  const statements = normaliseStatements(source, frequency);
  return {
    equations: equationsOf(statements),
    written: new Map(statements.map(({ equation, written }) => [equation.variable, written])),
  };
}
