import { execFileSync, spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { root, scratchFolder } from '../support/paths';

// As a user's shell: the machine's own Node, and none of the settings that npm gives its scripts.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_(local_prefix|allow))/.test(name)),
  ),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(path.delimiter),
};
const shell = (cwd, command, ...words) => execFileSync(command, words, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

const sources = {
  'the packed archive': (folder) =>
    path.join(folder, shell(root, 'npm', 'pack', '--pack-destination', folder).trim().split('\n').at(-1)),
  'the git repository': () => `git+${pathToFileURL(root)}#${shell(root, 'git', 'rev-parse', 'HEAD').trim()}`,
};

test.each(Object.keys(sources))(
  'installed from %s, it runs a job into a project and serves the app',
  async (source) => {
    const folder = scratchFolder();
    const job = {
      kind: 'simulation',
      equations: 'Y = 0.5*Y + G',
      data: 'data.csv',
      outputs: { y: { type: 'table', variables: 'Y', datatype: 'level' } },
    };
    writeFileSync(path.join(folder, 'package.json'), '{}');
    writeFileSync(path.join(folder, 'data.csv'), 'year,g\n2020,10\n2021,11\n');
    writeFileSync(path.join(folder, 'job.json'), JSON.stringify(job));
    shell(folder, 'npm', 'install', sources[source](folder));

    const ceteris = path.join(folder, 'node_modules', '.bin', 'ceteris');
    const printed = shell(folder, ceteris, 'run', 'job.json', '--project', 'p.ceteris', '--out', 'job.pdf');
    expect(JSON.parse(printed).outputs.y.Y['2021']).toBeCloseTo(22, 5);
    expect(shell(folder, ceteris, 'show', 'p.ceteris', 'job')).toBe(printed);

    const script = `import { run } from 'ceteris'; console.log((await run(${JSON.stringify(job)})).outputs.y.Y[2020])`;
    expect(Number(shell(folder, 'node', '--input-type=module', '-e', script))).toBeCloseTo(20, 5);

    const server = spawn(ceteris, ['serve', 'p.ceteris', '--no-open'], {
      cwd: folder,
      env: { ...env, CETERIS_HOME: folder },
    });
    onTestFinished(() => server.kill());
    const address = await new Promise((resolve) =>
      server.stdout.on('data', (text) => resolve(/http:\S+/.exec(text)[0])),
    );
    expect(await (await fetch(address)).text()).toContain('<title>Ceteris</title>');
  },
);
