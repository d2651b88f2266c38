// A thread that cools one part of a terminal's plan after another.
import { parentPort } from 'node:worker_threads';
import { Annealing, type Task } from './anneal.ts';

parentPort?.on('message', (task: Task) => {
  const annealing = new Annealing(task);
  while (annealing.step());
  parentPort?.postMessage(annealing.outcome());
});
