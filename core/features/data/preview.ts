import { z } from 'zod';
import { stage, type Progress } from '../../common/progress';
import { Refusal, unlessRefused, type Culprit } from '../../common/refusal';
import type { OpenedFile } from '../../data/read/reader';
import { openFile } from '../../formats/data-readers';
import { cellsOfRow, excerpt } from '../../data/read/grid';
import { interpret } from '../../formats/read-table';
import { readOptionsSchema, type ReadOptions } from '../../data/reference';
import { chosenRolesSchema } from '../../data/roles';
import { offerFor, type Offer } from '../../data/steps/offer';
import { applyStep, stepSchema, type Step } from '../../data/steps/step';
import { structureOf } from '../../data/structure';
import type { Column, Table } from '../../data/table';

/** The user's corrections of what was detected. */
export const importSettingsSchema = z.strictObject({
  options: readOptionsSchema,
  roles: chosenRolesSchema,
  /** The step that rearranges the table, or `null` to leave it as it stands. */
  arrangement: stepSchema.nullish(),
});

export type ImportSettings = z.infer<typeof importSettingsSchema>;

/** What was found in a file, as far as the reading got. */
export interface Findings {
  /** Once it is open: whether the table had to be found among cells. */
  hasCells?: boolean;
  sheets?: string[];
  used: ReadOptions;
  /** The file's first rows as they are written, each with its number. */
  top: { line: number; cells: string[] }[];
  /** The columns before any rearranging. */
  columns: { name: string; type: Column['type'] }[];
  offer?: Offer;
  arrangement?: Step;
  problem?: { message: string; culprit: Culprit };
}

function topOf({ content }: OpenedFile): Findings['top'] {
  if (Array.isArray(content)) return [];
  return Array.from({ length: Math.min(content.rows, 60) }, (_, row) => ({
    line: content.line(row),
    cells: cellsOfRow(content, row, 40).map((cell) => excerpt(String(cell ?? ''), 80)),
  }));
}

/** A long table serves as it stands, and a column that the user made text is to stay so. */
const isUsual = (step: Step, { types }: ReadOptions): boolean =>
  step.type !== 'spread' && !(step.type === 'periods' && types?.[step.time] === 'text');

/** Reads a file for the import screen. A refusal is a finding too, since a correction may settle it. */
export async function previewFile(
  file: { name: string; bytes: Uint8Array },
  { options, arrangement }: ImportSettings,
  progress: Progress,
): Promise<{ findings: Findings; source?: Table; table?: Table }> {
  const findings: Findings = { used: {}, top: [], columns: [] };
  try {
    const opened = await openFile(file.bytes, file.name, options);
    const { sheets, sheet, encoding, content } = opened;
    const separator = Array.isArray(content) ? undefined : content.delimited?.separator;
    Object.assign(findings, {
      hasCells: !Array.isArray(content),
      sheets,
      top: topOf(opened),
      used: { sheet, encoding, separator },
    });

    const { table: source, used } = interpret(opened, file.name, options, stage(progress, 0.2, 0.9));
    findings.used = used;
    findings.columns = source.columns.map(({ name, type }) => ({ name, type }));
    const offer = (findings.offer = offerFor(source, structureOf(source)));
    if (arrangement) {
      findings.arrangement = arrangement;
      return { findings, source, table: applyStep(source, arrangement) };
    }
    // If what is offered cannot be done, choosing it says why.
    const step = arrangement === undefined && offer && isUsual(offer.step, options) ? offer.step : undefined;
    const table = step && unlessRefused(() => applyStep(source, step));
    findings.arrangement = table && step;
    return { findings, source, table: table ?? source };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { findings: { ...findings, problem: { message: error.message, culprit: error.culprit } } };
  }
}
