const { readdirSync, readFileSync } = require('node:fs');

// From the bottom up. Each imports only those before it, types included.
const layers = `common numeric expression blocks data model formats job estimation scenario export project report engine
  features cli`.split(/\s+/);

// The features' order is that of their one list. The examples have no handlers, and stand under the projects.
const list = readFileSync(`${__dirname}/core/features/features.ts`, 'utf8');
const listed = /features = \{(.*?)\}/s.exec(list)[1].match(/\w+/g);
const features = listed.flatMap((name) => (name === 'projects' ? ['examples', name] : [name]));

// `styles` holds no code.
const rendererLayers = 'styles host engine services controls blocks variables help shell workspaces'.split(' ');
const workspaces = `comparison scenario variants report frozen-report result estimate estimate-table break-effect data
  dictionary model`.split(/\s+/);

function oneWay(folder, order) {
  const found = readdirSync(`${__dirname}/${folder}`, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const unplaced = found.find(({ name }) => !order.includes(name) && !name.startsWith('.'));
  if (unplaced) throw new Error(`${folder}/${unplaced.name} has no place in the order.`);
  return order.slice(0, -1).map((name, i) => ({
    name: `${name}-imports-downwards`,
    severity: 'error',
    from: { path: `^${folder}/${name}/` },
    to: { path: `^${folder}/(${order.slice(i + 1).join('|')})/` },
  }));
}

module.exports = {
  forbidden: [
    ...oneWay('core', layers),
    ...oneWay('core/features', features),
    ...oneWay('renderer', rendererLayers),
    ...oneWay('renderer/workspaces', workspaces),
    { name: 'no-circle-of-files', severity: 'error', from: { pathNot: '^renderer/' }, to: { circular: true } },
    {
      name: 'no-circle-of-folders',
      severity: 'error',
      scope: 'folder',
      from: { path: '^(core|electron|renderer)' },
      to: { circular: true },
    },
    {
      // A dialog that is loaded when it opens may use the file that opens it.
      name: 'no-circle-of-views',
      severity: 'error',
      from: { path: '^renderer/' },
      to: { circular: true, viaOnly: { dependencyTypesNot: ['dynamic-import'] } },
    },
    {
      name: 'core-knows-no-host',
      severity: 'error',
      from: { path: '^core/' },
      to: { path: '^(electron|renderer)/|node_modules/(electron|svelte)/' },
    },
    {
      name: 'renderer-takes-types-and-pure-helpers',
      severity: 'error',
      from: { path: '^renderer/' },
      to: { path: '^(electron|core/(cli|engine|features|project))/', dependencyTypesNot: ['type-only'] },
    },
    {
      name: 'renderer-has-no-node',
      severity: 'error',
      from: { path: '^renderer/' },
      to: { dependencyTypes: ['core'] },
    },
  ],
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
