import { z } from 'zod';
import type { Image } from './blocks';

const side = z.int().min(1).max(10_000);

export const imageSchema = z.object({
  format: z.enum(['png', 'jpeg']),
  data: z
    .string()
    .max(4_000_000)
    .regex(/^[\w+/]+={0,2}$/),
  width: side,
  height: side,
});

export const addressOf = ({ format, data }: Image): string => `data:image/${format};base64,${data}`;

/** Its size within a box, at most as large as its own. */
export function fitted({ width, height }: Image, across: number, down: number): { width: number; height: number } {
  const scale = Math.min(1, across / width, down / height);
  return { width: width * scale, height: height * scale };
}
