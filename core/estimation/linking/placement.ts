import { listInWords } from '../../common/words';
import { periodAt } from '../../data/period';
import { describerOf, descriptionOf } from '../../model/descriptions';
import type { ModelDocument } from '../../model/document';
import { onTimeline, windowOf } from '../../model/frames';
import { compileModel } from '../../model/model';
import type { Offered } from './estimated-model';
import type { Placement } from './link';
import { checkFits, variablesUsed } from './take-estimate';

interface PlacedVariable {
  /** The estimate's name. */
  name: string;
  description: string;
  explained: boolean;
  /** The model's variable that stands for it, if any. */
  target?: string;
  /** What will happen to it, and whether the user should look twice. */
  note: string;
  doubtful: boolean;
}

/** What putting an estimate into a model would do, for the user to check and change. */
export interface PlacementPlan {
  placement: Placement;
  equations: { name: string; description: string }[];
  variables: PlacedVariable[];
  choices: { name: string; description?: string }[];
  breaks: string;
}

/** The largest gap between two series where both have values, as a share of the larger of them. */
function largestGap(a: Float64Array | undefined, b: Float64Array | undefined): number {
  let [gap, size] = [0, 0];
  a?.forEach((value, t) => {
    if (!b || Number.isNaN(value + b[t])) return;
    [gap, size] = [Math.max(gap, Math.abs(value - b[t])), Math.max(size, Math.abs(value), Math.abs(b[t]))];
  });
  return size > 0 ? gap / size : 0;
}

/** By default every equation is taken, and a variable is the model's namesake if it has one. */
export function planPlacement(document: ModelDocument, offered: Offered, chosen?: Placement): PlacementPlan {
  checkFits(document, offered);
  const { model, breaks } = offered;
  const host = compileModel(document.equations);
  const known = new Set([...host.variables, ...document.data.columns.keys()]);
  const explained = [...model.written.keys()];
  const isData = (name: string): boolean => !breaks.some(({ variable }) => variable === name);
  const namesakes = variablesUsed(model, explained).filter((name) => isData(name) && known.has(name));
  const placement = chosen ?? {
    equations: explained,
    names: Object.fromEntries(namesakes.map((name) => [name, name])),
    keepBaseline: true,
  };

  const { timeline } = document.data;
  const own = onTimeline(model.data, timeline).columns;
  const endsEarly = (name: string): string | undefined => {
    const last = own.get(name)?.findLastIndex((value) => !Number.isNaN(value)) ?? -1;
    return last >= 0 && last < windowOf(document).end ? periodAt(timeline, last) : undefined;
  };

  function outcomeFor(name: string, isExplained: boolean): Pick<PlacedVariable, 'note' | 'doubtful'> {
    const target = placement.names[name];
    if (!target) {
      const end = isExplained ? undefined : endsEarly(name);
      const note = isExplained ? 'Joins the model with its equation.' : 'Joins the model with its data.';
      return { note: end ? `${note} They end in ${end}, and are carried forward.` : note, doubtful: !!end };
    }
    const gap = largestGap(own.get(name), document.data.columns.get(target));
    const replaces = host.equations.has(target) ? 'Its equation is replaced.' : 'It gets an equation.';
    const differs =
      gap > 0.01 ? ` The model’s data differ from the estimate’s by up to ${Math.round(100 * gap)}%.` : '';
    return { note: (isExplained ? replaces : 'The model’s series is used.') + differs, doubtful: gap > 0.1 };
  }

  const describe = (name: string) => ({ name, description: describerOf(model)(name) });
  const used = variablesUsed(model, placement.equations);
  const variables = used.filter(isData).map((name): PlacedVariable => {
    const isExplained = placement.equations.includes(name);
    return {
      ...describe(name),
      explained: isExplained,
      target: placement.names[name],
      ...outcomeFor(name, isExplained),
    };
  });
  return {
    placement,
    equations: explained.map(describe),
    variables,
    choices: [...known].sort().map((name) => ({ name, description: descriptionOf(document, name) })),
    breaks: listInWords(
      breaks.filter(({ variable }) => used.includes(variable)).map(({ description }) => description),
      4,
    ),
  };
}
