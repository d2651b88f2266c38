import { queueHandler } from '../queue-handler.ts';
import { intakeStep } from './step.ts';

export const handler = queueHandler(intakeStep);
