import { itemReferredTo, referenceTo } from '../../data/reference';
import { extendType, type ItemType } from '../../engine/feature';
import { withEstimatesRenumbered } from '../../estimation/linking/link';
import type { ItemId } from '../../project/item';
import { replaceQuotations, writeQuotation } from '../../report/quotation';
import { dataType } from '../data/item-type';
import { estimateType } from '../estimates/item-type';
import { resultType } from '../jobs/item-type';
import { modelType } from '../models/item-type';
import { reportType } from '../reports/item-types';
import { scenarioType } from '../scenarios/item-type';

function withTexts<Value>(value: Value, change: (text: string, key: string) => string, key = ''): Value {
  if (typeof value === 'string') return change(value, key) as Value;
  if (Array.isArray(value)) return value.map((one) => withTexts(one, change, key)) as Value;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, field]) => [name, withTexts(field, change, name)]),
  ) as Value;
}

const ofJobs: Partial<typeof resultType> = {
  renumber: {
    spec: (spec, item) =>
      withTexts(spec, (text) => {
        const id = itemReferredTo(text);
        return id === undefined ? text : referenceTo(item(id));
      }),
  },
  usesDownloads: (result) => 'downloads' in result && Object.keys(result.downloads).length > 0,
};

/** A report quotes items in its texts, and hides sliders as "scenario.step.line". */
const inReport = (item: (id: ItemId) => ItemId) => (text: string, key: string) =>
  key === 'hidden'
    ? text.replace(/^\d+/, (id) => String(item(Number(id))))
    : replaceQuotations(text, (quotation) => writeQuotation({ ...quotation, item: item(quotation.item) }));

const adding = <Spec, Content>(type: ItemType<Spec, Content>, more: Partial<ItemType<Spec, Content>>) =>
  extendType(type, () => more);

/** What each type of item needs, beyond its schema, to be recognised in another project and to move there. */
export const references = [
  adding(dataType, { ownContent: true }),
  adding(modelType, { ownContent: true, renumber: { content: withEstimatesRenumbered } }),
  adding(scenarioType, {
    renumber: {
      view: (view, item) => (typeof view.against === 'number' ? { ...view, against: item(view.against) } : view),
    },
  }),
  adding(estimateType, ofJobs),
  adding(resultType, ofJobs),
  adding(reportType, { renumber: { spec: (spec, item) => withTexts(spec, inReport(item)) } }),
];
