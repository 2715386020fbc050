/** OpenDocument can repeat a filled cell a billion times in one line. */
export function cellsInDocument(xml: string): number {
  let [rows, columns, cells] = [1, 1, 0];
  for (const [tag] of xml.matchAll(/<\/?table:(?:covered-)?table-(?:row|cell)\b[^<>]*>/g)) {
    const repeats = Number(/-repeated="(\d+)"/.exec(tag)?.[1] ?? 1);
    if (tag.startsWith('<table:table-row')) rows = repeats;
    else if (tag[1] !== '/') columns = repeats;
    // The library fills the last cell that began, even where a damaged file ends it twice.
    const endsCell = tag[1] === '/' ? tag.includes('-cell') : tag.endsWith('/>') && tag.includes('value');
    if (endsCell) cells += rows * columns;
  }
  return cells;
}

/** For each sheet, whether its style hides it. The workbook library does not say. */
export function hiddenSheets(xml: string): boolean[] {
  const hiding = /<style:style style:name="([^"<]+)"[^<>]*>\s*<style:table-properties[^<>]*table:display="false"/g;
  const styles = new Set(Array.from(xml.matchAll(hiding), (match) => match[1]));
  return Array.from(xml.matchAll(/<table:table [^<>]*>/g), ([tag]) =>
    styles.has(/style-name="([^"]+)"/.exec(tag)?.[1] ?? ''),
  );
}
