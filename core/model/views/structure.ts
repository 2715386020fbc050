import { counted } from '../../common/words';
import type { Block, ChartBlock, Figure } from '../../blocks/blocks';
import { descriptionOf } from '../descriptions';
import type { ModelDocument } from '../document';
import { compileModel, type Model } from '../model';
import { programOf } from '../solve/program';

/** Beyond this, neighbouring equations share a row and a column of the matrix. */
const mostCells = 130;

interface Step {
  name: string;
  part: string;
  feedback: boolean;
}

function solvingOrder(model: Model): Step[] {
  const [prologue, epilogue] = [new Set(model.structure.prologue), new Set(model.structure.epilogue)];
  let blocks = 0;
  return programOf(model).stages.flatMap((stage) => {
    const block = stage.type === 'block' ? `Block ${++blocks}` : undefined;
    const firstFeedback = stage.equations.length - (stage.type === 'block' ? stage.feedback.length : 0);
    return stage.equations.map(({ variable: name }, i) => ({
      name,
      part: block ?? (prologue.has(name) ? 'Prologue' : epilogue.has(name) ? 'Epilogue' : 'Between blocks'),
      feedback: i >= firstFeedback,
    }));
  });
}

function adjacency(model: Model, names: string[]): ChartBlock {
  const each = Math.ceil(names.length / mostCells);
  const labels = names.filter((_, i) => i % each === 0);
  const cells = new Map(names.map((name, i) => [name, Math.floor(i / each)]));
  const values = labels.map(() => new Array<Figure>(labels.length).fill(null));
  for (const [name, row] of cells) {
    for (const term of model.equations.get(name)?.terms ?? []) {
      const column = term.offset === 0 ? cells.get(term.name) : undefined;
      if (column !== undefined) values[row][column] = (values[row][column] ?? 0) + 1;
    }
  }
  return {
    type: 'chart',
    id: 'adjacency',
    title: 'Links within the same period',
    subtitle:
      'Each row is an equation and each column an input, in solving order. A mark above the diagonal is feedback.',
    foot: each > 1 ? `Each row and column stands for ${each} equations, and is named after the first.` : undefined,
    size: 'large',
    legend: false,
    panels: [{ form: 'heat', x: labels, y: labels, values, scale: 'presence' }],
  };
}

/** The model's parts in solving order, with the matrix and the equations of one `part`, or of all. */
export function structureView(
  document: ModelDocument,
  part?: string,
): { parts: { name: string; size: number }[]; blocks: Block[] } {
  const model = compileModel(document.equations);
  const { prologue, core, epilogue, blocks } = model.structure;
  const order = solvingOrder(model);
  const sizes = new Map<string, number>();
  for (const step of order) sizes.set(step.part, (sizes.get(step.part) ?? 0) + 1);
  const shown = order
    .map((step, index) => ({ ...step, index }))
    .filter((step) => !sizes.has(part ?? '') || step.part === part);
  const figures = [
    { label: 'Prologue', value: prologue.length, note: 'evaluated once, first' },
    { label: 'Core', value: core.length, note: `in ${counted(blocks.length, 'simultaneous block')}` },
    {
      label: 'Feedback',
      value: order.filter((step) => step.feedback).length,
      note: 'solved for by Newton',
    },
    { label: 'Epilogue', value: epilogue.length, note: 'evaluated once, last' },
  ];
  return {
    parts: Array.from(sizes, ([name, size]) => ({ name, size })),
    blocks: [
      { type: 'figures', id: 'parts', figures: figures.map((figure) => ({ ...figure, decimals: 0 })) },
      adjacency(
        model,
        shown.map(({ name }) => name),
      ),
      {
        type: 'table',
        id: 'order',
        title: 'Solving order',
        columns: [{ label: 'Variable' }, { label: 'Description' }, { label: 'Part' }, { label: 'Place', decimals: 0 }],
        rows: shown.map(({ name, part, feedback, index }) => ({
          key: name,
          cells: [name, descriptionOf(document, name), feedback ? `${part}, feedback` : part, index + 1],
        })),
      },
    ],
  };
}
