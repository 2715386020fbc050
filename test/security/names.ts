/** Names that would do harm if they were ever run, parsed as markup or looked up on an ordinary object. */
export const markup = '<img src=x onerror=globalThis.ran=1>';
export const code = '\'");globalThis.ran=1;//${globalThis.ran=1}$&';
export const hostileNames = ['__proto__', 'constructor', markup, code, 'toString'];

const keyed = (valueOf) => Object.fromEntries(hostileNames.map((name, i) => [name, valueOf(name, i)]));
const years = (value) => Object.fromEntries([2020, 2021, 2022, 2023].map((year) => [year, value]));
const frame = (x) =>
  JSON.stringify({
    __PROTO__: years(1 + 2 * x),
    __PROTO___A: years(0),
    CONSTRUCTOR: years(x),
    TOSTRING: years(1 + 3 * x),
  });
const display = (display_type, options, lines = []) => JSON.stringify({ display_type, options, lines });

/** A model file with those names for its variables, descriptions, groups, scenarios and reports. */
export const hostileModel = JSON.stringify({
  modelname: markup,
  model_description: markup + code,
  frml: `FRML <${code.replace(/[$/]/g, '')}> __proto__ = 1 + 2*constructor + __proto___A $ FRML <> toString = __proto__ + constructor $`,
  lastdf: frame(1),
  var_description: { ['__proto__']: markup, constructor: code, toString: '__proto__' },
  var_groups: keyed(() => '__proto__ toString'),
  substitution: keyed((name) => name),
  eviews_dict: keyed(() => markup),
  keep_solutions: { Baseline: frame(1), ...keyed((_, i) => frame(2 + i)) },
  reports: {
    ['__proto__']: JSON.stringify({
      display_type: 'DisplayContainerDef',
      reports: [
        display('DisplayTextDef', { markdown_text: `# ${markup}\n{__proto__} and {constructor}: ${markup} ${code}` }),
        display('DisplayVarTableDef', { title: markup, foot: code, scenarios: 'Baseline|__proto__' }, [
          { pat: '#__proto__', datatype: 'level' },
        ]),
        display('DisplayKeepFigDef', { title: code, scenarios: '*' }, [{ pat: '#constructor', yunit: markup }]),
      ],
    }),
  },
});
