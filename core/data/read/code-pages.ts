/** The upper half of the code page of Excel's "CSV (MS-DOS)", which the platform's decoder lacks. */
const dos850 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0';

const aliases = new Map([
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
  ['latin-1', 'latin1'],
  ['macroman', 'macintosh'],
  ['utf16', 'utf-16'],
  ['utf-8-sig', 'utf-8'],
  ['utf-8-bom', 'utf-8'],
]);

/** The text, or nothing if the encoding is unknown or the bytes are not valid in it. */
export function decodeWith(bytes: Uint8Array, encoding: string): string | undefined {
  const label = aliases.get(encoding.toLowerCase()) ?? encoding.toLowerCase();
  if (/^(?:cp|ibm)850$/.test(label)) {
    const raw = Buffer.from(bytes).toString('latin1');
    return raw.replace(/[\x80-\xff]/g, (byte) => dos850[byte.charCodeAt(0) - 0x80]);
  }
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    // Some versions of Node take windows-1252 for Latin-1, unless they are streaming.
    return label === 'utf-8' ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

type Judge = (word: string) => number;

const hasRegularCase = (word: string): boolean => !/\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}{2}/u.test(word.replaceAll('ß', ''));

/** A word is likely if one language has all its accented letters, and they do not crowd out the plain ones. */
function latin(...alphabets: string[]): Judge {
  return (word) => {
    if (/[^\p{L}]/u.test(word)) return /^[€£¥§©®°±µ×]$|^\d*[a-z]*[²³ºª]$|^[€£°µ][a-z]{1,3}$/i.test(word) ? 1 : 0;
    const accented = [...word.replaceAll('İ', 'ı').toLowerCase().replace(/[a-z]/g, '')];
    if (!alphabets.some((alphabet) => accented.every((letter) => alphabet.includes(letter)))) return 0.2;
    if (!hasRegularCase(word) || /[^a-z]{4}|^[^a-z]{2,}$/i.test(word)) return 0.1;
    // What Czech, Polish and Turkish letters become when they are taken for western ones.
    return /[ðþ]|ý(?!$)|^è.|è[aeiouyáí]|[ìù].|ø[íá]|^[žš][^aeiouyáíěatkpv]/i.test(word) ? 0.8 : 1;
  };
}

const script =
  (pattern: RegExp, score = 1): Judge =>
  (word) =>
    pattern.test(word) && hasRegularCase(word) ? (word.length > 1 ? score : 0.5) : 0;

/** Chinese and Korean share most of their bytes, so the wrong one shows only by its rare characters. */
function eastern(pattern: RegExp, common: string, least = 0.96): Judge {
  return (word) => {
    const characters = [...word.replace(/\w/g, '')];
    const share = characters.filter((character) => common.includes(character)).length / characters.length;
    if (characters.length === 1) return word.length === 1 && share === 1 ? 0.9 : pattern.test(word) ? 0.5 : 0;
    return pattern.test(word) ? least + 0.05 * share : 0;
  };
}

// What the names of places and of economic series are mostly made of.
const korean =
  '가각간감강개거건경계고공과관광교구국군권규금기남내년노농누단당대도동득라량력령로료류률리립마망매면명무문물미민반발방배번법변별보복본부북분비사산상생서석선설성세소수순시식신실안액야양어업에여역연영예외요용우운울원월위유율은음의이익인일임입자작장재저적전정제조종주중증지직질차채천청체초총축출충취치택토통투특판평포표품하학한합항해행현호화환활회';
const sharedHanzi =
  '一二三四上下中人企住作使供保值全公其出分利券力加北南原口台合同名品商固土在地均城境增外大天存安定家小居山州工市平年度建息成房所指支收政教文新方日明易月有服期末本林村格民比水江河油法津活流海消深港湖源物率生用田省研票私科租程第米耕股能自英行表西要言通速都重量金限零非面食香高京入份元季';
const simplified = `${sharedHanzi}国内总产业数价费经济区东广农贸币银贷债务财预净劳动时间单亿万长类别项计汇储投售称码规实际现电车华宁苏龙陕庆县资进额税`;
const traditional = `${sharedHanzi}國內總產業數價費經濟區東廣農貿幣銀貸債務財預淨勞動時間單億萬長類別項計匯儲投售稱碼規實際現電車華臺灣縣資進額稅`;
const chinese = /^\w*[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]{2,}\w*$/;

const western = latin(
  'äöüß',
  'àâæçéèêëîïôœùûü',
  'áéíñóúü',
  'àáâãçéêíóôõúü',
  'àèéìíòóùúç',
  'åæøé',
  'åäöéšž',
  'áéíóúýæöðþ',
  'äëïöüéè',
);
const cyrillic = script(/^(?![ъыь])[а-яёіїєґўјљњћђџ]+$/i);

/** Commonest first, which settles a tie. */
const codePages: [string, Judge][] = [
  ['windows-1252', western],
  ['windows-1254', latin('çğıöşüâîû')],
  ['windows-1250', latin('áčďéěíňóřšťúůýž', 'áäčďéíĺľňóôŕšťúýž', 'ąćęłńóśźż', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž', 'äöüß')],
  ['windows-1257', latin('āčēģīķļņšūž', 'ąčęėįšųūž', 'äöõüšž')],
  ['iso-8859-2', latin('áčďéěíňóřšťúůýž', 'ąćęłńóśźż', 'čćđšž')],
  ['macintosh', western],
  ['cp850', western],
  ['windows-1251', cyrillic],
  ['windows-1253', script(/^[α-ρσ-ωάέήίόύώϊϋΐΰ]*[ς]?$/i)],
  ['shift_jis', script(/^[\w\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]+$/)],
  ['euc-kr', eastern(/^\w*[\uac00-\ud7a3]+\w*$/, korean, 0.955)],
  ['gbk', eastern(chinese, simplified)],
  ['big5', eastern(chinese, traditional, 0.94)],
  ['windows-1255', script(/^[\u05d0-\u05ea]+$/, 0.95)],
  ['windows-1256', script(/^[\u0621-\u0652\u067e\u0686\u0698\u06a9\u06af]+$/, 0.95)],
  ['koi8-r', cyrillic],
  ['ibm866', cyrillic],
];

/** Too rare to cast doubt on a common one that reads as well. */
const rare = new Set(['macintosh', 'cp850', 'koi8-r', 'ibm866']);

/** Distinct stretches of the file that hold bytes outside ASCII. No code page puts a separator within a letter. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const raw = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  const stretches = new Set<string>();
  let seen = 0;
  for (const [stretch] of raw.matchAll(/[A-Za-z]{0,30}[\x80-\xff][@-\xff]*/g)) {
    if (stretch.length < 400) stretches.add(stretch);
    if (stretches.size >= 500 || ++seen > 50_000) break;
  }
  return Buffer.from(`${[...stretches].join(' ')} `, 'latin1');
}

const wordsOf = (text: string): string[] =>
  text
    .split(/[\s[-`{-~@]+|(?<=\p{L})[’–—](?=\p{L}|\s)|(?<=\s)[–—“„«‘…]|[”“»…](?=\s)/u)
    .filter((word) => /[^ -~]/.test(word));

/** The code pages in the order of how much the file reads like words in them, each with a word that a close rival reads otherwise. */
export function likeliestCodePages(bytes: Uint8Array): { encoding: string; doubtful?: string }[] {
  const sample = sampleOf(bytes);
  const readings = codePages.flatMap(([encoding, judge]) => {
    const text = decodeWith(sample, encoding);
    if (text === undefined) return [];
    const words = wordsOf(text);
    const score = words.length === 0 ? 1 : words.reduce((sum, word) => sum + judge(word), 0) / words.length;
    return { encoding, words, score: encoding === 'windows-1252' ? score + 0.02 : score };
  });
  readings.sort((a, b) => b.score - a.score);
  return readings.map(({ encoding, words, score }) => {
    const rivals = readings
      .filter((rival) => rival.score > score - (rare.has(rival.encoding) ? 0.01 : 0.25))
      .map((rival) => new Set(rival.words));
    return { encoding, doubtful: words.find((word) => score < 0.6 || rivals.some((rival) => !rival.has(word))) };
  });
}
