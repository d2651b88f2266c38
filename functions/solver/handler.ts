import { queueHandler } from '../queue-handler.ts';
import { computeSlice } from './slice.ts';
import { solverStep } from './step.ts';

export const handler = queueHandler((turn) => solverStep(turn, computeSlice));
