import type { z } from 'zod';
import { Refusal } from '../common/refusal';

type Issue = z.core.$ZodIssue;

/** Of a union's failed branches, the one that the user most likely meant: it got furthest, with least wrong. */
function likeliest(branches: Issue[][]): Issue | undefined {
  const distance = (issues: Issue[]): number =>
    issues.reduce((sum, issue) => {
      if (issue.code === 'unrecognized_keys') return sum + issue.keys.length;
      return sum + (issue.path.length === 0 && issue.code === 'invalid_type' ? 100 : 1);
    }, 0);
  return branches.toSorted((a, b) => distance(a) - distance(b))[0]?.[0];
}

function refusalFor(issue: Issue, within: PropertyKey[], subject: string): Refusal {
  const path = [...within, ...issue.path];
  const inner = issue.code === 'invalid_union' ? likeliest(issue.errors) : undefined;
  if (inner) return refusalFor(inner, path, subject);
  if (issue.code === 'unrecognized_keys') {
    const field = [...path, issue.keys[0]].join('.');
    return new Refusal(`${subject} has an unknown field "${field}".`, { field });
  }
  const field = path.join('.');
  if (issue.code === 'invalid_type' && issue.input === undefined && field) {
    return new Refusal(`${subject} needs the field "${field}".`, { field });
  }
  const reason = issue.message.replace(/^Invalid input: /, '').replace(/\.?$/, '.');
  const given = typeof issue.input === 'object' || issue.input === undefined ? '' : ` (${JSON.stringify(issue.input)})`;
  const place = field ? `The field "${field}"${given}` : subject;
  return new Refusal(`${place} is not valid: ${reason[0].toLowerCase()}${reason.slice(1)}`, { field });
}

/** Checks a value against its schema, and refuses it in a sentence that names the field. */
export function parseWith<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  subject = 'The job',
): z.output<Schema> {
  // Compiling a schema pays only where it checks thousands of values.
  const parsed = schema.safeParse(value, { reportInput: true, jitless: true });
  if (parsed.success) return parsed.data;
  throw refusalFor(parsed.error.issues[0], [], subject);
}
