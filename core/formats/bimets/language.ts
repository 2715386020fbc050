/** bimets' model description language, MDL, turned into ours. */
import { Refusal } from '../../common/refusal';
import { isolate } from '../../expression/isolate';
import { expandTimeSeries } from '../../expression/time-series';
import { binary, call, number, variable, type Expression } from '../../expression/tree';
import { addFactorName, fixSwitchName, fixValueName } from '../../model/companions';
import { printDeclarations } from '../../model/source/declarations';
import { unreadLine, type Language, type Part, type TextContext, type Translation } from '../../model/translation';
import { printSides, readGroup, type MdlEquation } from './group';
import { groupsOf, type Group } from './statements';

const mostBranches = 100;

/** The last identity whose condition holds applies. If none does, the variable keeps its value in the data. */
function conditional(name: string, branches: MdlEquation[], flags: string): string {
  const addFactor = variable(addFactorName(name));
  const chosen = (valueOf: (branch: MdlEquation) => Expression, otherwise: Expression): Expression =>
    branches.reduce(
      (earlier, branch) =>
        branch.condition ? call('RECODE', branch.condition, valueOf(branch), earlier) : valueOf(branch),
      otherwise,
    );
  const right = chosen(
    (branch) => {
      const solved = isolate(name, expandTimeSeries(branch.left), binary('+', branch.right, addFactor));
      if (!solved) throw new Refusal(`The left side cannot be solved for ${name}.`);
      return solved;
    },
    variable(`@DATA(${name})`),
  );
  const residual = chosen((branch) => binary('-', branch.left, branch.right), number(0));
  return `<${flags}> ${printSides({ left: variable(name), right })}\n<CALC_ADD_FACTOR> ${printSides({ left: addFactor, right: residual })}`;
}

function translate(source: string, { taken = [], ...context }: TextContext): Translation {
  const spellings = new Map<string, string>();
  function nameOf(written: string): string {
    const name = written.toUpperCase();
    const earlier = spellings.get(name) ?? written;
    if (earlier !== written)
      throw new Refusal(`${earlier} and ${written} differ only in letter case, which Ceteris ignores. Rename one.`);
    spellings.set(name, written);
    return name;
  }
  const sourceLines = source.split(/\r\n?|\n/);
  const extentOf = (group: Group) => {
    const [line, lastLine] = [group[0].line, group[group.length - 1].lastLine];
    return {
      line,
      lastLine,
      asWritten: sourceLines
        .slice(line - 1, lastLine)
        .filter((text) => text.trim())
        .join('\n'),
    };
  };

  /** A short comment that stands alone above an equation says what its variable is. */
  function commentAbove(line: number): string | undefined {
    const [earlier, above] = [3, 2].map((back) => /^\s*COMMENT>(.*)/i.exec(sourceLines[line - back] ?? '')?.[1].trim());
    return !earlier && above && above.length <= 80 ? above : undefined;
  }

  const parts: Part[] = [];
  const equations = new Map<string, { part: Part; branches: MdlEquation[] }>();
  let hasEnded = false;
  for (const group of groupsOf(source)) {
    const { keyword, lines } = group[0];
    const { asWritten, ...where } = extentOf(group);
    try {
      if (keyword === '$') parts.push({ ...where, text: `# ${lines[0]}` });
      else if (hasEnded) throw new Refusal('This comes after END.');
      else if (keyword === 'MODEL' || keyword === 'END') hasEnded = keyword === 'END';
      else if (!/^(BEHAVIORAL|EQUATION|IDENTITY)$/.test(keyword))
        throw new Refusal('This stands under no BEHAVIORAL> or IDENTITY>.');
      else {
        const equation = readGroup(group, nameOf, context);
        const earlier = equations.get(equation.variable);
        if (!earlier) {
          const part = {
            ...where,
            text: '',
            variable: equation.variable,
            asWritten,
            description: commentAbove(where.line),
          };
          equations.set(equation.variable, { part, branches: [equation] });
          parts.push(part, { ...where, text: '' });
        } else if (equation.condition && earlier.branches[0].condition && earlier.branches.length < mostBranches) {
          earlier.branches.push(equation);
          earlier.part.asWritten += `\n${asWritten}`;
        } else
          throw new Refusal(
            `${equation.variable} has an equation in line ${earlier.part.line}. Only identities with IF> may repeat.`,
          );
      }
    } catch (error) {
      const name = keyword ? lines[0].split(/\s/)[0].toUpperCase() : '';
      parts.push({ ...where, text: asWritten, unread: { ...unreadLine(error, where), variable: name || undefined } });
    }
  }
  if (!hasEnded) throw new Refusal(`The text has no END after line ${sourceLines.length}, so it may be cut off.`);

  const inUse = new Set([...taken, ...spellings.keys()]);
  const warnings: string[] = [];
  for (const [name, { part, branches }] of equations) {
    const [first] = branches;
    const clash = [fixValueName(name), fixSwitchName(name)].find((series) => inUse.has(series));
    if (clash) warnings.push(`${name} cannot be fixed, because a series already has the name ${clash}.`);
    const flags = first.specification ? (clash ? 'ADD' : 'STOC') : `IDENT,ADD${clash ? '' : ',FIXABLE'}`;
    try {
      if (spellings.has(addFactorName(name)))
        throw new Refusal(
          `Its add factor would be ${addFactorName(name)}, which is a variable of the model. Rename that.`,
        );
      part.text = first.condition
        ? conditional(name, branches, flags)
        : `<${flags}> ${printSides(first)}${first.specification ? printDeclarations(first.specification) : ''}`;
    } catch (error) {
      Object.assign(part, { text: part.asWritten, unread: { ...unreadLine(error, part), variable: name } });
    }
  }
  return { parts, warnings };
}

export const mdlLanguage: Language = {
  name: 'MDL',
  remark: '$',
  isMarked: (text) => /^[ \t]*MODEL[ \t]*$/i.test(/^[ \t]*(?![\s$]|COMMENT>).+/im.exec(text)?.[0] ?? ''),
  translate,
};
