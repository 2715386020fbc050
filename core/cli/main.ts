import { InvalidArgumentError, Option, program } from 'commander';
import { messageOf, Refusal } from '../common/refusal';
import { appVersion } from '../common/version';
import { writers } from '../export/write/writers';

// Each command is loaded when it is called, so that `run` does not wait for the store or the server.

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

const format = (): Option =>
  new Option('--format <format>', 'JSON, or the blocks as text tables').choices(['json', 'text']).default('json');

const template = (): Option =>
  new Option('--template <file>', 'build a .pptx or a .docx in this file’s layouts and styles');
const language = (): Option => new Option('--language <code>', 'the language to write in, such as fr');

program
  .name('ceteris')
  .description('An offline workbench for economic modelling. Without a command, it opens the app.')
  .version(appVersion)
  .argument('[project]', 'a project to open, or a model or data file to import')
  .action(async (project) => (await import('./desktop')).openApp(project));

program
  .command('serve [project]')
  .description('open the app in a browser')
  .option('--port <n>', 'the port on 127.0.0.1; by default a free one', wholeNumber)
  .option('--no-open', 'only print the address')
  .action(async (project, options) => (await import('./serve')).serve(project, options));

program
  .command('run <job>')
  .description('run a job and print its result')
  .addOption(format())
  .option('--repeat <n>', 'do the work n more times, and add the best time', wholeNumber)
  .option('--project <file>', 'also keep the inputs, job and result in this project')
  .option('--name <name>', "the name to keep it under; by default the job file's")
  .option(
    '--out <file>',
    `also write the result, or its charts, as ${writers.map(({ endings }) => `.${endings[0]}`).join(' ')}`,
  )
  .addOption(template())
  .addOption(language())
  .action(async (job, options) => {
    await (await import('./run')).runCommand(job, options);
    // Left to itself, Node would first take its heap apart, page by page.
    process.stdout.write('', () => process.exit());
  });

program
  .command('inspect <file>')
  .description('print a data file as it is read')
  .action(async (file) => (await import('./run')).inspect(file));

program
  .command('list <project>')
  .description("print a project's items")
  .action(async (project) => (await import('./project')).list(project));

program
  .command('show <project> <name>')
  .description('print a kept result')
  .addOption(format())
  .action(async (project, name, options) => (await import('./project')).show(project, name, options));

program
  .command('export <project> <name>')
  .description('write a report, a result, a data set or a model; as .ceteris, any item with all that it rests on')
  .requiredOption('--out <file>', 'the file to write; its ending chooses the format')
  .addOption(template())
  .addOption(language())
  .action(async (project, name, options) => (await import('./project')).exportTo(project, name, options));

program
  .command('import <project> <file>')
  .description("add a data file, a model or another project's items, sharing what the project already has")
  .option('--into <name>', 'the data set that a data file is a newer version of')
  .option('--our-model', "run another project's scenarios on this project's version of their model")
  .action(async (project, file, options) => (await import('./import')).importFile(project, file, options));

program
  .command('update <project>')
  .description('bring all that was kept up to date, and print what moved')
  .addOption(format())
  .action(async (project, options) => (await import('./project')).update(project, options));

program
  .command('schema')
  .description('print the JSON Schema of jobs')
  .action(async () => (await import('./run')).schema());

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

program.parseAsync().catch((error: unknown) => {
  if (error instanceof Refusal) console.error(error.message);
  else if (process.env.CETERIS_DEBUG) console.error(error);
  else console.error(`Ceteris failed unexpectedly: ${messageOf(error)}. Set CETERIS_DEBUG=1 to see where.`);
  process.exitCode = 1;
});
