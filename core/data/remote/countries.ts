/** The countries that Eurostat reports on, and the partners that it most often compares them with. */
const pairs = `AL ALB AT AUT BA BIH BE BEL BG BGR CH CHE CY CYP CZ CZE DE DEU DK DNK EE EST EL GRC ES ESP FI FIN FR FRA
  GE GEO HR HRV HU HUN IE IRL IS ISL IT ITA LI LIE LT LTU LU LUX LV LVA MD MDA ME MNE MK MKD MT MLT NL NLD NO NOR
  PL POL PT PRT RO ROU RS SRB SE SWE SI SVN SK SVK TR TUR UA UKR UK GBR XK XKX AR ARG AU AUS BR BRA CA CAN CL CHL
  CN CHN CO COL EG EGY ID IDN IL ISR IN IND JP JPN KR KOR MA MAR MX MEX NG NGA NZ NZL RU RUS SA SAU US USA ZA ZAF`;

const threeLetters = new Map([...pairs.matchAll(/(\w\w) (\w\w\w)/g)].map(([, two, three]) => [two, three]));

/** Where Eurostat departs from ISO's two letters. */
const isoCodes = new Map([
  ['EL', 'GR'],
  ['UK', 'GB'],
]);

/** EDGAR's code for a country. Three letters are taken as they are, so that any country can be named. */
export function iso3Of(geo: string): string | undefined {
  const code = geo.toUpperCase();
  if (/^[A-Z]{3}$/.test(code)) return code;
  return threeLetters.get([...isoCodes].find(([, iso]) => iso === code)?.[0] ?? code);
}

export function knownCountries(): { code: string; name: string }[] {
  const names = new Intl.DisplayNames('en-GB', { type: 'region' });
  return [...threeLetters.keys()]
    .map((code) => ({ code, name: names.of(isoCodes.get(code) ?? code) ?? code }))
    .sort((a, b) => a.name.localeCompare(b.name, 'en-GB'));
}
