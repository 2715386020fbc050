import type { Picked } from '../../core/blocks/blocks';

export interface ViewProps<Shown> {
  block: Shown;
  pick?: (part: Omit<Picked, 'block'>) => void;
  scale: number;
  room?: number;
}
