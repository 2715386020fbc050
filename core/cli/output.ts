import { throttled, type Progress } from '../common/progress';
import type { Block } from '../blocks/blocks';

export type Format = 'json' | 'text';

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, process.stdout.isTTY ? 2 : undefined));
}

export async function printBlocks(blocks: Block[]): Promise<void> {
  const { blocksAsText } = await import('../export/write/text');
  console.log(blocksAsText(blocks));
}

/** Progress on standard error, for work that lasts: one line that is rewritten, or in a log a line now and then. */
export async function withProgress<T>(work: (progress: Progress) => Promise<T>): Promise<T> {
  const rewrites = process.stderr.isTTY;
  const show: Progress = (fraction, doing = 'Working') => {
    const line = `${doing}: ${Math.round(100 * fraction)}%`;
    process.stderr.write(rewrites ? `\r\x1b[K${line}` : `${line}\n`);
  };
  try {
    return await work(throttled(show, rewrites ? 300 : 5000));
  } finally {
    if (rewrites) process.stderr.write('\r\x1b[K');
  }
}
