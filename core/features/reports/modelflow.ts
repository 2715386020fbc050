import { z } from 'zod';
import { byName } from '../../common/by-name';
import { datatypeSchema, onSide } from '../../scenario/datatypes';
import { periodSchema } from '../../scenario/periods';
import type { NewPart } from '../../report/parts';

// A field that is absent, or that makes no sense, takes ModelFlow's default.
const words = z.string().catch('');

const optionsSchema = z.object({
  title: words,
  foot: words,
  rename: z.boolean().catch(true),
  custom_description: byName(z.string()).catch({}),
  transpose: z.boolean().catch(false),
  chunk_size: z.int().min(0).catch(0),
  timeslice: z.array(periodSchema).catch([]),
  smpl: z.array(periodSchema).catch([]),
  scenarios: words,
  ncol: z.int().min(1).catch(2),
  legend: z.boolean().catch(true),
  text_text: words,
  markdown_text: words,
  html_text: words,
  latex_text: words,
});

const lineSchema = z.object({
  pat: z.string().catch('#Headline'),
  datatype: datatypeSchema.catch('growth').transform((datatype) => onSide(datatype)),
  dec: z.int().min(0).max(12).catch(2),
  mul: z.number().catch(1),
  by_var: z.boolean().catch(true),
  kind: z.enum(['line', 'bar', 'area']).catch('line'),
  yunit: words,
  ax_title_template: words,
  datatype_desc: words,
  textlinetype: words,
  centertext: words,
});

const displaySchema = z.object({
  display_type: z.string(),
  options: optionsSchema.prefault(optionsSchema.parse({})),
  lines: z.array(lineSchema).catch([]),
  reports: z.array(z.string()).catch([]),
});

type Stored = z.output<typeof displaySchema>;

/** A part, with the pattern that names the scenarios that it shows. */
export interface ReadPart {
  part: NewPart;
  scenarios: string;
}

function sharedFields({ options }: Stored) {
  return {
    title: options.title || undefined,
    foot: options.foot || undefined,
    labels: options.rename ? ('descriptions' as const) : ('names' as const),
    descriptions: options.custom_description,
    start: options.smpl[0] || undefined,
    end: options.smpl[1] || undefined,
    periods: options.timeslice.length > 0 ? options.timeslice : undefined,
  };
}

function tableParts(stored: Stored): NewPart[] {
  let caption: string | undefined;
  const parts = stored.lines.flatMap((line) => {
    if (line.textlinetype) {
      caption = line.centertext.replace(/^[-\s]+|(?<![-\s])[-\s]+$/g, '') || undefined;
      return [];
    }
    const part = { variables: line.pat, datatype: line.datatype, multiply: line.mul, decimals: line.dec, caption };
    caption = undefined;
    return [part];
  });
  const { transpose: transposed, chunk_size: chunk } = stored.options;
  return parts.length > 0
    ? [{ type: 'view', view: { type: 'table', ...sharedFields(stored), parts, transposed, chunk: chunk || undefined } }]
    : [];
}

const titleFields = new Map([
  ['var_name', 'name'],
  ['var_description', 'description'],
  ['compare', 'against'],
]);

function chartParts(stored: Stored): NewPart[] {
  return stored.lines
    .filter((line) => !line.textlinetype)
    .map((line) => ({
      type: 'view',
      view: {
        type: 'chart',
        ...sharedFields(stored),
        heading: line.datatype_desc || undefined,
        variables: line.pat,
        datatype: line.datatype,
        multiply: line.mul,
        form: line.kind,
        panels: line.by_var ? 'variable' : 'scenario',
        columns: Math.min(6, stored.options.ncol),
        legend: stored.options.legend,
        unit: line.yunit || undefined,
        panelTitle:
          line.ax_title_template.replace(/\{(\w+)\}/g, (_, field: string) => `{${titleFields.get(field) ?? field}}`) ||
          undefined,
      },
    }));
}

/** Of HTML only the words are taken. */
function textParts({ options }: Stored): NewPart[] {
  const text =
    options.markdown_text || options.text_text || options.html_text.replace(/<[^<>]*>/g, ' ') || options.latex_text;
  return text
    .split(/^(#+ .*)$/m)
    .filter((piece) => piece.trim())
    .map((piece) =>
      /^#+ /.test(piece)
        ? { type: 'heading', text: piece.replace(/^#+ /, '').trim() }
        : { type: 'text', text: piece.trim() },
    );
}

const readers = new Map([
  ['DisplayVarTableDef', tableParts],
  ['DisplayKeepFigDef', chartParts],
  ['DisplayTextDef', textParts],
]);

function parsed(json: string): Stored | undefined {
  try {
    return displaySchema.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}

/** The parts of a report that ModelFlow stored in a `.pcim`. One that cannot be read leaves a note in its place. */
export function readStoredReport(json: string): ReadPart[] {
  const stored = parsed(json);
  if (stored?.display_type === 'DisplayContainerDef') return stored.reports.flatMap(readStoredReport);
  const parts = stored && readers.get(stored.display_type)?.(stored);
  const note: NewPart = { type: 'text', text: '*A part of the stored report could not be read.*' };
  return (parts ?? [note]).map((part) => ({ part, scenarios: stored?.options.scenarios ?? '' }));
}
