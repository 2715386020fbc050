export interface MdlStatement {
  /** In upper case and without its ">". A remark has "$". */
  keyword: string;
  /** A line for each of the statement's. */
  lines: string[];
  line: number;
  lastLine: number;
}

/** The statements from a BEHAVIORAL> or IDENTITY> up to the next, or a remark that stands between two such. */
export type Group = [MdlStatement, ...MdlStatement[]];

const keywords = 'BEHAVIORAL|EQUATION|IDENTITY|EQ|COEFF|RESTRICT|PDL|ERROR|IV|IF|STORE|COMMENT';
const opening = new RegExp(String.raw`^(?:(${keywords}) ?>|(\$|TSRANGE\b|MODEL$|END$))`, 'i');

const opensGroup = (keyword: string): boolean =>
  ['BEHAVIORAL', 'EQUATION', 'IDENTITY', 'MODEL', 'END'].includes(keyword);

/** A statement runs to the next line that starts with a keyword. */
export function groupsOf(source: string): Group[] {
  const groups: Group[] = [];
  let open: Group | undefined;
  source.split(/\r\n?|\n/).forEach((whole, i) => {
    const text = whole.trim();
    if (!text) return;
    const [head = '', marked, bare = ''] = opening.exec(text) ?? [];
    const keyword = (marked ?? bare).toUpperCase().replace('COMMENT', '$');
    const statement = { keyword, lines: [text.slice(head.length).trim()], line: i + 1, lastLine: i + 1 };
    const last = open?.at(-1);
    if (keyword === '$') groups.push([statement]);
    else if (opensGroup(keyword) || !open || !last || last.keyword === 'MODEL' || last.keyword === 'END')
      groups.push((open = [statement]));
    else if (keyword) open.push(statement);
    else {
      last.lines.push(text);
      last.lastLine = i + 1;
    }
  });
  return groups;
}
