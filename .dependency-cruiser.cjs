// From the bottom up: a folder may import only from the layers before its own.
const layers = [
  ['common'],
  ['numeric'],
  ['expression'],
  ['blocks'],
  ['data'],
  ['model'],
  ['formats'],
  ['job'],
  ['project', 'scenario', 'estimation', 'export'],
  ['report'],
  ['engine', 'features'],
  ['cli'],
];

const oneWay = layers.slice(0, -1).flatMap((layer, level) =>
  layer.map((folder) => ({
    name: `${folder}-imports-downwards`,
    severity: 'error',
    from: { path: `^core/${folder}/` },
    to: {
      path: `^core/(${layers.slice(level).flat().join('|')})/`,
      pathNot: [`^core/${folder}/`, ...(layer.includes('engine') ? ['^core/(engine|features)/'] : [])],
    },
  })),
);

module.exports = {
  forbidden: [
    ...oneWay,
    {
      name: 'no-cycles',
      severity: 'error',
      from: { path: '\\.ts$' },
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only', 'dynamic-import'] } },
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
