import { withColumns, type Frame } from '../../data/frame';
import { isReservedName } from '../../expression/functions';
import { companionNames } from '../../model/companions';
import type { Model } from '../../model/model';

/** ModelFlow reads these as functions or keywords wherever they stand. */
const reserved = new Set(
  `ABS ARRAY CLASSFUNK CLOGNORM DIFF DLOG EXP FLOAT FRML GAMMA INSPECT JIT LIFETIME_CREDIT_LOSS LOG LOGIT LOGIT_INVERSE
   LOGNORM MATRIX MAX MIN MOVAVG MV_OPT MV_OPT_PROP NORM NORMCDF PCT_GROWTH QGAMMA RECODE SQRT SUM SUM_EXCEL TANH TRANS
   TRANSPOSE`.split(/\s+/),
);

/** Stand-ins for the names that ModelFlow cannot read: its functions', and those with letters beyond A to Z. */
export function aliasesOf(model: Model): Map<string, string> {
  const aliases = new Map<string, string>();
  const taken = new Set(model.variables);
  for (const name of model.variables) {
    if (aliases.has(name) || (/^\w+$/.test(name) && !reserved.has(name) && !isReservedName(name))) continue;
    let alias = name.normalize('NFD').replace(/\p{M}/gu, '').replace(/\W/g, '_');
    while (taken.has(alias) || reserved.has(alias) || isReservedName(alias)) alias += '_';
    for (const member of [name, ...(model.equations.has(name) ? companionNames(name) : [])]) {
      const standIn = alias + member.slice(name.length);
      aliases.set(member, standIn);
      taken.add(standIn);
    }
  }
  return aliases;
}

/** The entries under their stand-ins. */
export function aliased<Value>(
  entries: ReadonlyMap<string, Value>,
  aliases: ReadonlyMap<string, string>,
): [string, Value][] {
  return [...aliases].flatMap(([name, alias]) => {
    const value = entries.get(name);
    return value === undefined ? [] : [[alias, value]];
  });
}

export const withAliases = (frame: Frame, aliases: ReadonlyMap<string, string>): Frame =>
  withColumns(frame, aliased(frame.columns, aliases));
