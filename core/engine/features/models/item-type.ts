import { z } from 'zod';
import type { ModelDocument } from '../../../model/document';
import { defineItemType } from '../../feature';

const spec = z.object({ origin: z.object({ file: z.string() }).optional() });

export const modelType = defineItemType<z.infer<typeof spec>, ModelDocument>({ name: 'model', spec });
