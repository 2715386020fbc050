import { comparisons } from './features/comparisons/feature';
import { data } from './features/data/feature';
import { downloads } from './features/downloads/feature';
import { estimates } from './features/estimates/feature';
import { items } from './features/items/feature';
import { jobs } from './features/jobs/feature';
import { models } from './features/models/feature';
import { projects } from './features/projects/feature';
import { reports } from './features/reports/feature';
import { scenarios } from './features/scenarios/feature';
import { systems } from './features/systems/feature';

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
