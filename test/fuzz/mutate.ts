/** Values that sit on the edges of counts, lengths and types. */
const edgeBytes = [0, 1, 2, 0x0d, 0x0e, 0x10, 0x13, 0x7f, 0x80, 0xfe, 0xff];
const edgeWords = [0, 1, 255, 65_535, 65_536, 9_999_999, 49_999_999, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1];
const edgeNumbers = ['0', '-1', '1.5', '400', '9999', '999999', '4294967296', '1e308', '-1e999', '1e-320'];
const edgeTexts = ['__proto__', 'constructor', 'toString', '\0', '\r', '\n', '\ufeff', '\u2028', '\u00a0', 'ß', '😀'];
const edgeValues = [null, true, 0, -1, 1.5, 1e308, 2 ** 32, '', 'x', '__proto__', [], [[]], {}, { toString: 1 }];

const longestInput = 300_000;

const pick = (random, list) => list[random.below(list.length)];

/** Cuts, repeats or moves a stretch. A very long repeat shows work that grows faster than its input. */
function rearranged(text, random, others) {
  const from = random.below(text.length + 1);
  const to = from + random.below(pick(random, [3, 12, 80]));
  const [before, piece, after] = [text.slice(0, from), text.slice(from, to), text.slice(to)];
  const other = pick(random, others);
  const at = random.below(other.length);
  const times = random.below(60) === 0 ? Math.floor(100_000 / (piece.length + 1)) : pick(random, [2, 3, 30]);
  return pick(random, [
    () => before + after,
    () => before + piece.repeat(times) + after,
    () => before + other.slice(at, at + random.below(60)) + after,
    () => before + other.slice(at),
  ])();
}

function mutatedBytes(latin1, random, others) {
  if (random.below(6) === 0 || latin1.length < 4) return rearranged(latin1, random, others);
  const bytes = Buffer.from(latin1, 'latin1');
  const at = random.below(bytes.length - 3);
  pick(random, [
    () => (bytes[at] = pick(random, edgeBytes)),
    () => (bytes[at] = random.below(256)),
    () => (bytes[at] ^= 1 << random.below(8)),
    () => bytes.writeUInt32BE(pick(random, edgeWords), at),
    () => bytes.writeUInt32LE(pick(random, edgeWords), at),
  ])();
  return bytes.toString('latin1');
}

function mutatedText(text, random, others, words) {
  const word = pick(random, random.below(5) === 0 ? edgeTexts : words);
  const replaceOne = (pattern, by) => {
    const match = pick(random, [...text.slice(0, 20_000).matchAll(pattern)]) ?? { 0: '', index: 0 };
    return text.slice(0, match.index) + by(match[0]) + text.slice(match.index + match[0].length);
  };
  const at = random.below(text.length + 1);
  const depth = pick(random, [1, 1, 1, 1, 2, 3, 12, 90, 3000]);
  const opening = pick(random, ['(', ...words.filter((one) => one.endsWith('('))]);
  return pick(random, [
    () => rearranged(text, random, others),
    () => text.slice(0, at) + word.repeat(random.below(100) === 0 ? 100_000 / word.length : 1) + text.slice(at),
    () => replaceOne(/\w+|\S/g, () => word),
    () => replaceOne(/\d+/g, () => pick(random, edgeNumbers)),
    () => replaceOne(/\w+/g, (name) => opening.repeat(depth) + name + ')'.repeat(depth)),
  ])();
}

/** Changes one value and keeps the JSON sound, in the JSON that strings hold too. */
function mutatedJson(text, random, others, words) {
  function changed(value) {
    if (random.below(8) === 0) return pick(random, edgeValues);
    if (typeof value === 'string') return (value[0] === '{' ? mutatedJson : mutatedText)(value, random, others, words);
    const entries = Object.entries(value ?? {});
    if (entries.length === 0) return pick(random, edgeValues);
    const entry = pick(random, entries);
    if (random.below(12) === 0) entries.splice(entries.indexOf(entry), 1);
    else if (random.below(8) === 0) entry[0] = mutatedText(entry[0], random, others, words);
    else entry[1] = changed(entry[1]);
    return Array.isArray(value) ? entries.map(([, member]) => member) : Object.fromEntries(entries);
  }
  try {
    if (random.below(10) > 0) return JSON.stringify(changed(JSON.parse(text)));
  } catch {
    // An earlier change has broken the JSON.
  }
  return mutatedText(text, random, others, words);
}

const mutators = { bytes: mutatedBytes, text: mutatedText, json: mutatedJson };

/** One of the inputs with a few changes. Bytes are held as a Latin-1 string. */
export function mutated({ form, words }, inputs, random) {
  let input = pick(random, inputs);
  for (let changes = pick(random, [1, 1, 2, 3, 6]); changes > 0; changes--) {
    input = mutators[form](input, random, inputs, words).slice(0, longestInput);
  }
  return input;
}
