import type { Output } from './outputs/answer';

export interface SimulationResult {
  start: string;
  end: string;
  outputs: Record<string, Output>;
  /** How each scenario was solved. */
  stats: Record<string, { method: string; iterations: number }>;
  /** Of the variables that the outputs name. */
  descriptions: Record<string, string>;
  warnings: string[];
}
