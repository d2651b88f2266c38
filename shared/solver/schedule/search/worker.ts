// A thread that cools one subproblem after another.
import { parentPort, workerData } from 'node:worker_threads';
import { Annealing, type Task } from './anneal.ts';

const stop: Int32Array = workerData;

parentPort?.on('message', (task: Task) => {
  const annealing = new Annealing(task);
  while (annealing.step() && Atomics.load(stop, 0) === 0);
  parentPort?.postMessage(annealing.outcome());
});
