import { comparisons } from './comparisons/feature';
import { data } from './data/feature';
import { downloads } from './downloads/feature';
import { estimates } from './estimates/feature';
import { exchange } from './exchange/feature';
import { forecasts } from './forecasts/feature';
import { inspector } from './inspector/feature';
import { items } from './items/feature';
import { jobs } from './jobs/feature';
import { models } from './models/feature';
import { projects } from './projects/feature';
import { register } from './register/feature';
import { reports } from './reports/feature';
import { revisions } from './revisions/feature';
import { scenarios } from './scenarios/feature';
import { systems } from './systems/feature';

/** A feature imports only those before it. */
export const features = {
  items,
  data,
  downloads,
  models,
  scenarios,
  inspector,
  comparisons,
  forecasts,
  jobs,
  estimates,
  systems,
  reports,
  register,
  revisions,
  exchange,
  projects,
};

export type AllFeatures = typeof features;
