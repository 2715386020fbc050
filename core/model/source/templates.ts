import { Refusal } from '../../common/refusal';
import { refusalAt, sourceStatements, type Statement } from './statements';

/** A list's positions, each with an item for every key. */
type List = Map<string, string>[];

// A few nested loops could otherwise fill the memory.
const deepestNesting = 12;
const mostCharacters = 40_000_000;
/** What keeping a statement costs, however short it is. */
const charactersToAStatement = 150;

const name = String.raw`[\p{L}_][\p{L}\d_]*`;
const listStatement = new RegExp(String.raw`^LIST\s+(${name})\s*=(.*)$`, 'isu');
const doStatement = /^DO\s+(?![\s=(*/+-])(.*)$/is;
const selection = new RegExp(String.raw`^(${name})(?:\s+(${name})\s*=\s*(\S+))?$`, 'u');
const sumOpening = /(?<![\p{L}\d_@])SUM\s*\(([^,()]*),/iu;

function parseList(listName: string, body: string): List {
  const sublists = body
    .toUpperCase()
    .split('/')
    .filter((part) => part.trim())
    .map((part) => {
      const [key, items, extra] = part.split(':');
      if (items === undefined || extra !== undefined || !key.trim()) {
        throw new Refusal(`Write each part of the list ${listName} as KEY : items, with "/" between the parts.`);
      }
      return { key: key.trim(), items: items.split(/[\s,]+/).filter(Boolean) };
    });
  const [first] = sublists;
  if (!first) throw new Refusal(`The list ${listName} is empty.`);
  const odd = sublists.find(({ items }) => items.length !== first.items.length);
  if (odd) {
    throw new Refusal(
      `In the list ${listName}, ${first.key} has ${first.items.length} items but ${odd.key} has ${odd.items.length}.`,
    );
  }
  return first.items.map((_, i) => new Map(sublists.map(({ key, items }) => [key, items[i]])));
}

const fillKeys = (text: string, items: Map<string, string>): string =>
  text.replace(/\{([^{}]*)\}/g, (whole, key: string) => items.get(key.trim().toUpperCase()) ?? whole);

function closingBracket(text: string, from: number): number {
  for (let i = from, depth = 1; i < text.length; i++) {
    if (text[i] === '(') depth++;
    else if (text[i] === ')' && --depth === 0) return i;
  }
  throw new Refusal('The bracket of SUM is never closed.');
}

class Expansion {
  private readonly lists = new Map<string, List>();
  private characters = 0;
  readonly output: Statement[] = [];

  constructor(private readonly source: string) {}

  /** Runs a step, and places its refusal at the statement. */
  private at<T>(statement: Statement, step: () => T): T {
    try {
      return step();
    } catch (error) {
      throw error instanceof Refusal ? refusalAt(this.source, statement.at, error.message) : error;
    }
  }

  /** Takes the statement if it defines a list. */
  define(statement: Statement): boolean {
    const match = listStatement.exec(statement.text);
    if (!match) return false;
    const listName = match[1].toUpperCase();
    this.at(statement, () => {
      if (this.lists.has(listName)) throw new Refusal(`There are two lists named ${listName}.`);
      this.lists.set(listName, parseList(listName, match[2]));
    });
    return true;
  }

  private positions(text: string, depth: number): List {
    if (depth >= deepestNesting) throw new Refusal(`Loops and sums are nested more than ${deepestNesting} deep.`);
    const [, listName, key, value] = selection.exec(text.trim().toUpperCase()) ?? [];
    if (!listName) throw new Refusal(`"${text.trim()}" should be a list's name, perhaps followed by KEY = value.`);
    const list = this.lists.get(listName);
    if (!list) throw new Refusal(`There is no list named ${listName}.`);
    if (key && list.length > 0 && !list[0].has(key)) throw new Refusal(`The list ${listName} has no key ${key}.`);
    this.spend(20 * list.length);
    return key ? list.filter((items) => items.get(key) === value) : list;
  }

  private spend(characters: number): void {
    this.characters += characters;
    if (this.characters > mostCharacters)
      throw new Refusal('The templates expand to too large a model. Use shorter lists or fewer nested loops.');
  }

  private fill(text: string, items: Map<string, string>): string {
    const filled = fillKeys(text, items);
    this.spend(filled.length);
    return filled;
  }

  private sums(text: string, depth: number): string {
    let done = '';
    for (let match; (match = sumOpening.exec(text));) {
      const from = match.index + match[0].length;
      const to = closingBracket(text, from);
      const term = text.slice(from, to);
      const terms = this.positions(match[1], depth).map(
        (items) => `(${this.sums(this.fill(term, items), depth + 1).trim()})`,
      );
      done += `${text.slice(0, match.index)}(${terms.join(' + ') || '0'})`;
      text = text.slice(to + 1);
    }
    return done + text;
  }

  private endOfLoop(statements: Statement[], start: number): number {
    for (let i = start + 1, open = 1; i < statements.length; i++) {
      if (doStatement.test(statements[i].text)) open++;
      else if (/^ENDDO$/i.test(statements[i].text) && --open === 0) return i;
    }
    throw new Refusal('This DO has no ENDDO.');
  }

  unroll(statements: Statement[], depth: number): void {
    for (let i = 0; i < statements.length; i++) {
      const statement = statements[i];
      const loop = doStatement.exec(statement.text);
      if (loop) {
        const end = this.at(statement, () => this.endOfLoop(statements, i));
        const body = statements.slice(i + 1, end);
        for (const items of this.at(statement, () => this.positions(loop[1], depth))) {
          const filled = this.at(statement, () =>
            body.map(({ text, at }) => ({ text: this.fill(text, items), at, expanded: true })),
          );
          this.unroll(filled, depth + 1);
        }
        i = end;
      } else {
        this.at(statement, () => this.emit(statement, depth));
      }
    }
  }

  private emit(statement: Statement, depth: number): void {
    if (/^ENDDO$/i.test(statement.text)) throw new Refusal('This ENDDO has no DO.');
    const text = this.sums(statement.text, depth);
    const unfilled = /\{[^{}]*\}/.exec(text);
    if (unfilled) throw new Refusal(`${unfilled[0]} is not a key of any loop or sum around it.`);
    this.spend(charactersToAStatement);
    this.output.push(text === statement.text ? statement : { text, at: statement.at, expanded: true });
  }
}

/** The equations of a source text, with LIST, DO and SUM written out. */
export function expandTemplates(source: string): Statement[] {
  const expansion = new Expansion(source);
  expansion.unroll(
    sourceStatements(source).filter((statement) => !expansion.define(statement)),
    0,
  );
  return expansion.output;
}
