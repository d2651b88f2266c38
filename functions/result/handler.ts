import { queueHandler } from '../queue-handler.ts';
import { resultStep } from './step.ts';

export const handler = queueHandler(resultStep);
