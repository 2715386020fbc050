import { jobItemType } from '../jobs/item-type';

export const estimateType = jobItemType('estimate');
