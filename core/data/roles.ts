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
