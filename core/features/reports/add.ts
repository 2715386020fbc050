import { isDeepStrictEqual } from 'node:util';
import { Refusal } from '../../common/refusal';
import type { ItemId } from '../../project/item';
import type { Block } from '../../blocks/blocks';
import { nameOf } from '../../export/sheets';
import { chartViewOf, tableViewOf } from '../../scenario/display';
import type { Session } from '../../engine/session';
import { createReport } from './create';
import { fillParts } from './fill';
import { reportType } from './item-types';
import { comparedIn, keepTrial } from './sources';
import { numbered, questions, type NewPart, type Part } from '../../report/parts';

interface Addition {
  block: Block;
  /** The item that was open. */
  from?: ItemId;
  /** The part that makes the block, where only its view knows. */
  remake?: Part;
  report?: ItemId;
}

/** A copy lives in the report's specification, which the window holds at all times. */
const largestCopy = 1_000_000;

/** The parts that might make the block again, the most editable first. */
function candidates(block: Block, from: ItemId, session: Session): NewPart[] {
  const compared = comparedIn(from, session.project);
  const result: NewPart = { type: 'result', item: from, block: block.id, name: nameOf(block) };
  if (!compared) return session.project.item(from).type.endsWith('report') ? [] : [result];
  const { cast, display } = compared;
  const views = block.id === 'charts' ? [chartViewOf(display)] : block.id === 'table' ? [tableViewOf(display)] : [];
  const question =
    questions.find((one) => block.id.startsWith(one)) ?? (block.id.startsWith('path') ? 'charts' : 'assumptions');
  // Each scenario has its own table of assumptions, so the part asks for those of whichever are chosen.
  const one = block.id.startsWith('assumptions') ? undefined : block.id;
  return [
    ...views.map((view): NewPart => ({ type: 'view', cast, view })),
    { type: 'analysis', cast, question, display, block: one },
    result,
  ];
}

/** What a block shows, apart from its captions, colours and arrangement. */
const substance = (block: Block): string =>
  JSON.stringify(
    Object.entries(block)
      .filter(([field]) => /^(panels|rows|nodes|edges|figures|paragraphs|text)$/.test(field))
      .sort(),
    (field, value) => (field === 'colour' ? undefined : value),
  );

/** A part that follows the block's source if one gives the very figures that the user saw, or else a copy. */
async function partFor({ block, from, remake }: Addition, session: Session): Promise<Part> {
  const source = from === undefined ? undefined : session.project.item(from);
  const tried = [...(remake ? [remake] : []), ...(source ? candidates(block, source.id, session) : [])];
  for (const candidate of tried.map(numbered)) {
    const [{ blocks }] = await fillParts([candidate], {}, session);
    const same = blocks.find((other) => substance(other) === substance(block));
    if (same)
      return same.title === block.title || candidate.type === 'view'
        ? candidate
        : numbered({ ...candidate, title: block.title } as NewPart);
  }
  if (JSON.stringify(block).length > largestCopy)
    throw new Refusal('This is too large for a report. Show less of it, or save it as a file.');
  return numbered({ type: 'copy', block, from: source?.name ?? 'the project', on: new Date().toISOString() });
}

/** Adds a block that is on the screen to a report, or to a new one. */
export async function addBlock(addition: Addition, session: Session) {
  const { from, report } = addition;
  const { project } = session;
  const kept = from !== undefined && (await keepTrial(from, session));
  const part = await partFor(addition, session);

  const target = report ?? createReport('Report', [], undefined, session);
  session.edit('Add to a report', (editor) => {
    const { spec } = project.item(target, reportType);
    const cast = spec.cast ?? part.cast;
    const added = isDeepStrictEqual(cast, part.cast) ? { ...part, cast: undefined } : part;
    editor.update(target, { spec: { ...spec, cast, parts: [...spec.parts, added] } });
  });
  return { report: target, follows: part.type !== 'copy', kept };
}
