import { Refusal } from '../../common/refusal';
import { counted } from '../../common/words';
import type { Colour, NetworkBlock } from '../../blocks/blocks';
import { describerOf } from '../descriptions';
import type { ModelDocument } from '../document';
import { compileModel, type Model } from '../model';
import { roleInWords, roleOf, type Role } from './catalogue';

export interface NetworkQuestion {
  variable: string;
  up: number;
  down: number;
  /** Arrows with a smaller share, in percent, are not followed. */
  threshold: number;
  labels: 'names' | 'descriptions';
}

/** For an equation's variable, each input's share of its change, in percent. It is empty if nothing changed. */
export type Shares = (variable: string) => ReadonlyMap<string, number>;

interface Arrow {
  from: string;
  to: string;
  share?: number;
}

/** More would be a hairball. The nearest and strongest are kept. */
const mostNodes = 60;
/** Labels would collide where more arrows than this meet at one end. */
const mostLabelledAtAnEnd = 7;

const colours = new Map<Role, Colour>([
  ['behavioural', 0],
  ['identity', 2],
  ['exogenous', 1],
  ['companion', 'baseline'],
]);

const strength = (arrow: Arrow): number => Math.abs(arrow.share ?? 0);

function walk(model: Model, { variable, up, down, threshold }: NetworkQuestion, shares: Shares) {
  const nodes = new Set([variable]);
  const arrows = new Map<string, Arrow>();
  const leftOut = new Set<string>();
  const arrow = (from: string, to: string): Arrow => ({ from, to, share: shares(to).get(from) });
  const sides = [
    {
      levels: up,
      far: 'from',
      next: (name: string) =>
        [...new Set(model.equations.get(name)?.terms.map((term) => term.name))].map((input) => arrow(input, name)),
    },
    {
      levels: down,
      far: 'to',
      next: (name: string) => (model.readers.get(name) ?? []).map((reader) => arrow(name, reader)),
    },
  ] as const;
  const walks = sides.map((side) => ({ ...side, frontier: [variable], seen: new Set([variable]) }));

  for (let level = 0; level < Math.max(up, down); level++) {
    for (const side of walks.filter(({ levels }) => level < levels)) {
      const candidates = side.frontier.flatMap(side.next).sort((a, b) => strength(b) - strength(a));
      side.frontier = [];
      for (const candidate of candidates) {
        const name = candidate[side.far];
        // An adjustment is shown only where it accounts for something.
        const idle = roleOf(model, name) === 'companion' && (side.far === 'to' || strength(candidate) === 0);
        if (candidate.from === candidate.to || idle || strength(candidate) < threshold) continue;
        if (!nodes.has(name) && nodes.size >= mostNodes) {
          leftOut.add(name);
          continue;
        }
        nodes.add(name);
        arrows.set(`${candidate.from} ${candidate.to}`, candidate);
        if (!side.seen.has(name)) side.frontier.push(name);
        side.seen.add(name);
      }
    }
  }
  return { nodes: [...nodes], arrows: [...arrows.values()], leftOut: leftOut.size };
}

/** A variable's neighbours, with each arrow as thick as its share of the change at its head. `change` says which change. */
export function networkBlock(
  document: ModelDocument,
  question: NetworkQuestion,
  shares: Shares,
  change: string,
): NetworkBlock {
  const model = compileModel(document.equations);
  const { variable, labels } = question;
  if (!model.slots.has(variable)) throw new Refusal(`${variable} is not a variable of the model.`, { variable });
  const describe = describerOf(document);
  const { nodes, arrows, leftOut } = walk(model, question, shares);
  const roles = new Set(nodes.map((name) => roleOf(model, name)));
  const isDelayed = ({ from, to }: Arrow): boolean =>
    !model.equations.get(to)?.terms.some(({ name, offset }) => name === from && offset === 0);
  const weighty = arrows.filter((arrow) => strength(arrow) >= 1);
  const isLabelled = (arrow: Arrow): boolean =>
    weighty.includes(arrow) &&
    (['from', 'to'] as const).every(
      (end) => weighty.filter((other) => other[end] === arrow[end]).length <= mostLabelledAtAnEnd,
    );
  const notes = [
    arrows.length === 0 && question.threshold > 0 && 'No arrow reaches the threshold.',
    arrows.some(isDelayed) && 'A dashed arrow acts only with a lag or lead.',
    leftOut > 0 && `Left out for lack of space: ${counted(leftOut, 'variable')}.`,
  ];
  return {
    type: 'network',
    id: 'network',
    title: `Around ${labels === 'names' ? variable : describe(variable)}`,
    subtitle: arrows.some((arrow) => strength(arrow) > 0) ? `Arrows show each input’s share of ${change}` : undefined,
    foot: notes.filter(Boolean).join(' ') || undefined,
    nodes: nodes.map((name) => {
      const [label, note] = labels === 'names' ? [name, describe(name)] : [describe(name), name];
      return {
        id: name,
        label,
        note: note === label ? undefined : note,
        class: roleOf(model, name),
        focus: name === variable,
      };
    }),
    edges: arrows.map((arrow) => ({
      from: arrow.from,
      to: arrow.to,
      weight: Math.min(1, strength(arrow) / 100),
      dashed: isDelayed(arrow),
      label: isLabelled(arrow) ? `${Math.round(arrow.share ?? 0)}%`.replace('-', '−') : undefined,
    })),
    classes: [...colours]
      .filter(([role]) => roles.has(role))
      .map(([id, colour]) => ({ id, label: roleInWords[id], colour })),
  };
}
