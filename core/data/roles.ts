import { z } from 'zod';

/** The user's word on the columns of time and units: `null` is "there is none", and one left out is detected. */
export const chosenRolesSchema = z.object({ time: z.string().nullish(), unit: z.string().nullish() });

/** What a column's name says of its role. These are hints, to be used only where the cells agree. */

export const namesTime = (name: string): boolean =>
  /(?:^|[\W_])(?:time|date|datum|fecha|period|periode|quarter|quartal|month|monat|year|jahr|yr|wave|t)(?:$|[\W_])/i.test(
    name,
  );

export const namesSeries = (name: string): boolean =>
  /^(?:na_item|item|series|variable|var|varname|indicator|indic(?:_\w+)?|mnemonic|ticker|measure|(?:weo )?subject|concept)(?:[ _.]?(?:id|code|name|key|descriptor))?$/i.test(
    name,
  );

export const namesUnit = (name: string): boolean =>
  /(?:^|[\W_])(?:country|countries|geo|iso\w*|land|pays|nation|region|state|ref_area|location|firm|unit|id|code|cc)(?:$|[\W_])/i.test(
    name,
  );

export const namesValues = (name: string): boolean => /^(?:obs[ _])?values?$/i.test(name);

/** The unit in which a row is measured, and not that of a panel. */
export const namesMeasure = (name: string): boolean =>
  /^(?:units?(?: of measure\w*)?|einheit|unité|unidad)$/i.test(name);

/** It only numbers the rows of a printed table. */
export const namesLine = (name: string): boolean => /^(?:line|row|(?:s[lr]?\.? ?)?no\.?|nr\.?|#)$/i.test(name);
