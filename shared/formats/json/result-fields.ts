// What the results of both problems have in common.
import * as z from 'zod/mini';
import { listOf } from './schema.ts';

export const LONGEST_LIST = 10_000;

export const figure = z.optional(z.number());

export function keysOf<Key extends string>(table: Record<Key, string>): Key[] {
  return Object.keys(table) as Key[];
}

export const effortShape = {
  seconds: z.number(),
  effort: figure,
  slices: z.number(),
  statistics: z.looseObject({
    cuts: figure,
    iterations: figure,
    nodes: figure,
    rootBound: figure,
    boundSeconds: figure,
  }),
  history: listOf(
    z.looseObject({ seconds: z.number(), cost: z.number(), lowerBound: z.number(), slice: z.number() }),
    LONGEST_LIST,
  ),
};
