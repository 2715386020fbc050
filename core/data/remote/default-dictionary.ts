import { emptyRow, withCountry, type Dictionary, type DictionaryRow } from './dictionary';

type Entry = [name: string, label: string, code: string];

/** Rows that differ only in their name, their label and the code in one column. */
function family(shared: Partial<DictionaryRow>, column: string, entries: Entry[]): DictionaryRow[] {
  return entries.map(([model_varname, full_name, code]) => ({
    ...emptyRow,
    ...shared,
    model_varname,
    full_name,
    [column]: code,
  }));
}

const eurostat = (dataset_id: string, var_col: string, freq: string, unit: string, more = {}) => ({
  database: 'eurostat',
  dataset_id,
  var_col,
  freq,
  unit,
  ...(freq === 'q' ? { s_adj: 'SCA' } : {}),
  ...more,
});

export const edgarBase = 'https://jeodpp.jrc.ec.europa.eu/ftp/jrc-opendata/EDGAR/datasets/';

const edgar = (gas: string) => ({
  database: 'edgar',
  dataset_id: `${edgarBase}EDGAR_2026_GHG/${gas}_m_1970_2025.zip`,
  freq: 'm',
});

const rows: Dictionary = [
  ...family(eurostat('namq_10_gdp', 'na_item', 'q', 'CLV05_MEUR'), 'variable_code', [
    ['GDP', 'Real GDP', 'B1GQ'],
    ['Export', 'Real exports', 'P6'],
    ['Import', 'Real imports', 'P7'],
    ['GCapitalForm', 'Real investment, with stocks', 'P5G'],
    ['FinConsExp', 'Real consumption, all sectors', 'P3'],
    ['FinConsExpGov', 'Real government consumption', 'P3_S13'],
    ['FinConsExpHH', 'Real private consumption', 'P31_S14_S15'],
  ]),
  ...family(eurostat('namq_10_gdp', 'na_item', 'q', 'CP_MEUR'), 'variable_code', [
    ['StatDiscrep', 'Discrepancy in the spending accounts', 'YA0'],
  ]),
  ...family(eurostat('namq_10_a10', 'na_item', 'q', 'CLV05_MEUR', { variable_code: 'B1G' }), 'nace_r2', [
    ['GValueAdd', 'Real value added, whole economy', 'TOTAL'],
    ['GValueAddAgri', 'Real value added in farming, forestry and fishing', 'A'],
    ['GValueAddIndus', 'Real value added in industry', 'B-E'],
    ['GValueAddManuf', 'Real value added in manufacturing', 'C'],
    ['GValueAddConstr', 'Real value added in construction', 'F'],
    ['GValueAddWholesaletrade', 'Real value added in trade, transport and hospitality', 'G-I'],
    ['GValueAddInfocom', 'Real value added in IT and communications', 'J'],
    ['GValueAddFinance', 'Real value added in finance', 'K'],
    ['GValueAddRealest', 'Real value added in property', 'L'],
    ['GValueAddResearch', 'Real value added in business services', 'M_N'],
    ['GValueAddGov', 'Real value added in public services', 'O-Q'],
    ['GValueAddArts', 'Real value added in arts and other services', 'R-U'],
  ]),
  ...family(eurostat('env_ac_aigg_q', 'airpol', 'q', 'THS_T', { nace_r2: 'TOTAL_HH', s_adj: 'SA' }), 'variable_code', [
    ['Emissions', 'Greenhouse gases, firms and households', 'GHG'],
  ]),
  ...family(eurostat('ei_lmlc_q', 'indic', 'q', 'I20', { variable_code: 'LM-LCI-TOT' }), 'nace_r2', [
    ['LabCostManuf', 'Labour costs in manufacturing', 'C'],
    ['LabCostConstr', 'Labour costs in construction', 'F'],
    ['LabCostService', 'Labour costs in market services', 'G-N'],
  ]),
  ...family(eurostat('sts_cobp_q', 'indic_bt', 'q', 'I15', { cpa2_1: 'CPA_F41001_41002' }), 'variable_code', [
    ['BuildingPermits', 'Floor space approved for building', 'BPRM_SQM'],
  ]),
  ...family(eurostat('prc_hicp_minr', 'coicop18', 'm', 'I15'), 'variable_code', [
    ['HICP', 'Consumer prices', 'TOTAL'],
    ['HICP_Energy', 'Consumer prices of energy', 'NRG'],
    ['HICP_Electricity', 'Consumer prices of electricity', 'CP0451'],
    ['HICP_Gas', 'Consumer prices of gas', 'CP0452'],
    ['HICP_Liquid_Fuels', 'Consumer prices of heating oil', 'CP0453'],
    ['HICP_Solid_Fuels', 'Consumer prices of coal and firewood', 'CP0454'],
    ['HICP_Heat', 'Consumer prices of district heat', 'CP0455'],
  ]),
  ...family(eurostat('nrg_chdd_m', 'indic_nrg', 'm', 'NR'), 'variable_code', [
    ['HDD', 'Need for heating, in degree days', 'HDD'],
    ['CDD', 'Need for cooling, in degree days', 'CDD'],
  ]),
  ...family(edgar('IEA_EDGAR_CO2'), 'ipcc_sector', [
    ['EmiCO2Combustion', 'CO₂ from burning fuel', '1.A'],
    ['EmiCO2Industry', 'CO₂ from industrial processes', '2'],
  ]),
  ...family(edgar('EDGAR_CH4'), 'ipcc_sector', [['EmiCH4Livestock', 'Methane from farm animals', '3.A']]),
  ...family(edgar('EDGAR_N2O'), 'ipcc_sector', [['EmiN2OTotal', 'Nitrous oxide, all sources', 'TOTAL']]),
  { ...emptyRow, model_varname: 'TOTS', full_name: 'Supply from home and abroad' },
  { ...emptyRow, model_varname: 'DomDemand', full_name: 'Demand at home' },
];

/** The built-in dictionary, for a country given by its Eurostat code. */
export const defaultDictionary = (country = 'AT'): Dictionary => withCountry(rows, country);
