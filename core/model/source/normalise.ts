import { Refusal } from '../../common/refusal';
import { periodsPerYear, type Frequency } from '../../data/period';
import { isolate, timesUnlagged } from '../../expression/isolate';
import { expandTimeSeries, newExpansion, type Expansion } from '../../expression/time-series';
import { binary, number, variable, type Expression } from '../../expression/tree';
import { occurrencesIn } from '../../expression/walk';
import { addFactorName, companionName, fittedName, fixSwitchName, fixValueName } from '../companions';
import { hasFlag, isAddFactorEquation, makeFixable, type Equation } from '../equation';
import { readStatement, type WrittenEquation } from './read-statement';
import { positionIn, refusalAt, type Statement } from './statements';
import { expandTemplates } from './templates';

/** A statement in normal form, with the companions that its flags ask for. */
export interface Normalised {
  equation: Equation;
  fitted?: Equation;
  addFactor?: Equation;
  /** On one line, with its flags and without FRML. */
  written: string;
  statement: Statement;
}

function variableOf(left: Expression): string {
  const name = occurrencesIn(left)[0]?.name;
  if (!name) throw new Refusal('The left side has no variable.');
  if (timesUnlagged(left, name) > 0) return name;
  throw new Refusal(`${name} must occur on the left side without a lag or lead.`);
}

const canIsolate = (name: string, left: Expression): boolean =>
  occurrencesIn(left)[0]?.name === name && timesUnlagged(left, name) === 1 && !!isolate(name, left, number(0));

function normaliseEquation(
  { label, flags, named, body, ...sides }: WrittenEquation,
  expansion: Expansion,
): Omit<Normalised, 'statement'> {
  const [left, right] = [expandTimeSeries(sides.left, expansion), expandTimeSeries(sides.right, expansion)];
  const name = named ?? variableOf(left);
  const isImplicit = !canIsolate(name, left);
  const unfit = isImplicit && ['J', 'JR', 'FIT'].find((flag) => hasFlag({ flags }, flag));
  if (unfit) throw new Refusal(`The left side cannot be solved for ${name}, so it cannot have the flag ${unfit}.`);
  const terms = occurrencesIn(right, occurrencesIn(left));
  const adds = (names: string[], ...asking: string[]): boolean =>
    hasFlag({ flags }, ...asking) && !terms.some((term) => names.includes(term.name));
  const [shift, relativeShift] = [companionName(name, 'shift'), companionName(name, 'relativeShift')];

  function solvedFor(value: Expression): Expression {
    let result = (!isImplicit && isolate(name, left, value)) || binary('-', variable(name), binary('-', left, value));
    if (adds([shift], 'J')) result = binary('+', result, variable(shift));
    if (adds([relativeShift], 'JR')) result = binary('*', result, binary('+', number(1), variable(relativeShift)));
    return result;
  }

  const adjusted = adds([addFactorName(name)], 'ADD', 'STOC');
  const unfixed = solvedFor(adjusted ? binary('+', right, variable(addFactorName(name))) : right);
  const fixable = adds([fixValueName(name), fixSwitchName(name)], 'EXO', 'FIXABLE', 'STOC');
  const fitted = adjusted && hasFlag({ flags }, 'STOC') && hasFlag({ flags }, 'FIT');
  return {
    equation: {
      variable: name,
      right: fixable ? makeFixable(name, unfixed) : unfixed,
      flags: isImplicit ? [...new Set([...flags, 'IMPLICIT'])] : flags,
      label,
    },
    fitted: fitted ? { variable: fittedName(name), right: solvedFor(right), flags: ['FIT'] } : undefined,
    addFactor: adjusted
      ? { variable: addFactorName(name), right: binary('-', left, right), flags: ['CALC_ADD_FACTOR'] }
      : undefined,
    written: (flags.length > 0 ? `<${flags.join(',')}> ` : '') + body.trim().replace(/\s+/g, ' '),
  };
}

/** `frequency` is that of the model's data. With `addFactors`, every equation gets one, as if it had the flag ADD. */
export function normaliseStatements(source: string, frequency: Frequency, addFactors = false): Normalised[] {
  const seen = new Map<string, Statement>();
  const expansion = newExpansion(periodsPerYear[frequency]);
  return expandTemplates(source).map((statement) => {
    const normalised = readStatement(source, statement, (written) => {
      const flagged = addFactors && !hasFlag(written, 'ADD', 'STOC', 'CALC_ADD_FACTOR');
      return normaliseEquation(flagged ? { ...written, flags: [...written.flags, 'ADD'] } : written, expansion);
    });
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
    return { ...normalised, statement };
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
