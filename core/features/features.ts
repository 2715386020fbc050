import { comparisons } from './comparisons/feature';
import { data } from './data/feature';
import { downloads } from './downloads/feature';
import { estimates } from './estimates/feature';
import { items } from './items/feature';
import { jobs } from './jobs/feature';
import { models } from './models/feature';
import { projects } from './projects/feature';
import { reports } from './reports/feature';
import { scenarios } from './scenarios/feature';
import { systems } from './systems/feature';

export const features = {
  projects,
  items,
  jobs,
  data,
  downloads,
  estimates,
  systems,
  models,
  scenarios,
  comparisons,
  reports,
};
