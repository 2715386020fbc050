import { z } from 'zod';
import type { Table } from '../../../data/table';
import { defineItemType } from '../../feature';

const spec = z.object({ origin: z.object({ file: z.string() }).optional() });

export const dataType = defineItemType<z.infer<typeof spec>, Table>({ name: 'data', spec });
