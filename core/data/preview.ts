import { z } from 'zod';
import { stage, type Progress } from '../common/progress';
import { Refusal, type Culprit } from '../common/refusal';
import { findAcross, likelyUnit } from './across';
import { openFile, type OpenedFile } from './read/formats';
import { cellsOfRow, excerpt } from './read/grid';
import { interpret } from './read/read-table';
import { readOptionsSchema, type ReadOptions } from './reference';
import { applyStep } from './steps/apply';
import { stepSchema, type Step } from './steps/step';
import { structureOf, type Structure } from './structure';
import type { Column, Table } from './table';

export const chosenRolesSchema = z.object({ time: z.string().nullish(), unit: z.string().nullish() });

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
  format?: OpenedFile['format'];
  sheets?: string[];
  used: ReadOptions;
  /** The file's first rows as they are written, each with its number. */
  top: { line: number; cells: string[] }[];
  /** The columns and the structure before any rearranging. */
  columns: { name: string; type: Column['type'] }[];
  structure?: Structure;
  /** With periods across: the columns that say what each row is. */
  keys: string[];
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

/** Reads a file for the import screen. A refusal is a finding too, since a correction may settle it. */
export async function previewFile(
  file: { name: string; bytes: Uint8Array },
  { options, roles, arrangement }: ImportSettings,
  progress: Progress,
): Promise<{ findings: Findings; source?: Table; table?: Table }> {
  const findings: Findings = { used: {}, top: [], columns: [], keys: [] };
  try {
    const opened = await openFile(file.bytes, file.name, options);
    const { format, sheets, sheet, encoding, content } = opened;
    const separator = Array.isArray(content) ? undefined : content.delimited?.separator;
    Object.assign(findings, { format, sheets, top: topOf(opened), used: { sheet, encoding, separator } });

    const { table: source, used } = interpret(opened, file.name, options, stage(progress, 0.2, 0.9));
    const across = findAcross(source);
    findings.used = used;
    findings.columns = source.columns.map(({ name, type }) => ({ name, type }));
    findings.structure = structureOf(source, across ? {} : roles);
    findings.keys = across?.keys.map((key) => key.name) ?? [];
    const offered: Step | undefined = across && { type: 'turn', unit: likelyUnit(across.keys)?.name };
    findings.arrangement = arrangement === undefined ? offered : (arrangement ?? undefined);
    return { findings, source, table: findings.arrangement ? applyStep(source, findings.arrangement) : source };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { findings: { ...findings, problem: { message: error.message, culprit: error.culprit } } };
  }
}
