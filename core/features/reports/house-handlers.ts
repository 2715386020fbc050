import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { houseStyleSchema } from '../../export/house-style';
import { writers } from '../../export/write/writers';
import { handler } from '../../engine/feature';
import type { Session } from '../../engine/session';
import { writeChore } from '../items/export';
import { houseOf } from '../items/house';

const looks = houseStyleSchema.omit({ slidesTemplate: true, wordTemplate: true });

/** The window knows the templates and the patterns by their names alone. */
function shown(session: Session) {
  const { style, patterns } = houseOf(session).values;
  const templates = writers.flatMap(({ template: field, label, endings }) =>
    field ? { label, ending: endings[0], name: style[field]?.name } : [],
  );
  return { style: looks.parse(style), templates, patterns: patterns.map(({ name }) => name) };
}

export const houseHandlers = {
  house: handler({}, (_, session) => shown(session)),

  setHouseStyle: handler({ style: looks }, ({ style }, session) => {
    const house = houseOf(session);
    const { slidesTemplate, wordTemplate } = house.values.style;
    house.change({ style: { ...style, slidesTemplate, wordTemplate } });
    return shown(session);
  }),

  /** Without a file, the template is given up. One is tried before it is taken. */
  setTemplate: handler(
    { ending: z.string(), file: z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) }).optional() },
    async ({ ending, file }, session) => {
      const field = writers.find(({ endings }) => endings.includes(ending))?.template;
      if (!field) throw new Refusal(`A .${ending} file has no template.`);
      const house = houseOf(session);
      const style = {
        ...house.values.style,
        [field]: file && { name: file.name, data: Buffer.from(file.bytes).toString('base64') },
      };
      if (file)
        await session.work(
          writeChore,
          { document: { title: 'A trial', blocks: [], house: style }, fileName: `trial.${ending}` },
          'Trying the template',
        );
      house.change({ style });
      return shown(session);
    },
  ),

  dropPattern: handler({ name: z.string() }, ({ name }, session) => {
    const house = houseOf(session);
    house.change({ patterns: house.values.patterns.filter((pattern) => pattern.name !== name) });
    return shown(session);
  }),
};
