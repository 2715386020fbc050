import { readFileSync } from 'node:fs';
import path from 'node:path';
import { program } from 'commander';
import { Refusal } from '../common/refusal';
import { checkJob } from '../engine/kinds';
import { run } from '../index';
import { blocksAsText } from '../report/write/text';

program
  .command('run <job>')
  .option('--repeat <n>', 'repeat the work', Number)
  .option('--format <format>', 'json or text')
  .action(async (file: string, options: { repeat?: number; format?: string }) => {
    const written = JSON.parse(readFileSync(file, 'utf8'));
    const result = await run(written, { folder: path.dirname(file), repeat: options.repeat });
    const { kind, job } = checkJob(written);
    console.log(options.format === 'text' ? blocksAsText(kind.present(result, job)) : JSON.stringify(result));
  });

program.command('inspect <file>').action(async (data: string) => {
  console.log(JSON.stringify({ ...(await run({ kind: 'table', data })), timing: undefined }));
});

program.parseAsync().catch((error: unknown) => {
  console.error(error instanceof Refusal ? error.message : error);
  process.exitCode = 1;
});
