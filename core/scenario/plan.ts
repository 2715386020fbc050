/** A path before a best policy and under it, and what it adds to the loss. */
export interface PlannedPath {
  variable: string;
  weight: number;
  periods: string[];
  before: number[];
  planned: number[];
  lossBefore: number;
  loss: number;
}

interface Aim {
  measure: string;
  wanted: number[];
  /** The root of the discounted mean of the squared distances from the target. */
  miss: number;
  missBefore: number;
}

/** A best policy as it was planned at its step, whatever later steps and news made of it. */
export interface Plan {
  targets: (PlannedPath & Aim)[];
  instruments: (PlannedPath & { unit?: string; min?: number; max?: number; atMin: string[]; atMax: string[] })[];
}
