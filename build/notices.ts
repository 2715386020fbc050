// Writes the licences of all that is shipped: the packages that the bundler listed, and those loaded at run time.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

interface Notice {
  name: string;
  version: string;
  identifier?: string;
  text?: string;
}

const readJson = (file: string) => JSON.parse(readFileSync(file, 'utf8'));

function noticeOf(folder: string): Notice {
  const { name, version, license } = readJson(path.join(folder, 'package.json'));
  const files = readdirSync(folder).filter((file) => /^(licen[sc]e|copying|notice)/i.test(file));
  const text = files.map((file) => readFileSync(path.join(folder, file), 'utf8').trim()).join('\n\n');
  return { name, version, identifier: license, text };
}

function loadedAtRunTime(from: string, seen = new Set<string>()): Set<string> {
  const { dependencies, optionalDependencies } = readJson(path.join(from, 'package.json'));
  for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
    const folder = [path.join(from, 'node_modules', name), path.join('node_modules', name)].find(existsSync);
    if (folder && name !== 'node' && !seen.has(folder)) loadedAtRunTime(folder, seen.add(folder));
  }
  return seen;
}

const notices: Notice[] = [
  ...readJson('dist/node/licences.json'),
  ...readJson('dist/renderer/licences.json'),
  ...Array.from(loadedAtRunTime('.'), noticeOf),
  // Only style sheets and fonts of it are bundled, which the bundler does not list.
  noticeOf('node_modules/@fontsource-variable/inter'),
];

// Packages that share a licence text, as the many of stdlib do, share one copy of it.
const packagesByText = new Map<string, Set<string>>();
for (const { name, version, identifier, text } of notices.toSorted((a, b) => a.name.localeCompare(b.name))) {
  const terms = text || `Licensed under ${identifier}.`;
  packagesByText.set(terms, (packagesByText.get(terms) ?? new Set()).add(`${name} ${version}`));
}

const sections = Array.from(packagesByText, ([text, names]) => `${[...names].join('\n')}\n\n${text}`);
const opening = "Ceteris includes the software below. Electron's and Chromium's notices are beside the program.";
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', [opening, ...sections].join(`\n\n${'-'.repeat(79)}\n\n`) + '\n');
