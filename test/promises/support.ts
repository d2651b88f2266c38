import { cpSync, globSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { messagesIn } from '../../shared/adapters/aws/sqs-queues.ts';
import { pipeline } from '../support/pipeline.ts';

/** A file that a release wrote; the `write.mjs` in its folder tells how. */
export const fixture = (name: string) => join(import.meta.dirname, 'fixtures', name);

export const fixtureJson = (name: string) => JSON.parse(readFileSync(fixture(name), 'utf8'));

/** When the fixtures say they were written, each order's optimum, and where each checkpoint stood. */
export const FACTS = fixtureJson('facts.json');

/** An upload is known by its time too, which git does not keep. */
export function copyBucket(release: string, root: string) {
  cpSync(fixture(`${release}/bucket`), root, { recursive: true });
  for (const name of globSync('inbox/*', { cwd: root }))
    utimesSync(join(root, name), FACTS.now / 1000, FACTS.now / 1000);
}

/** Today's steps, on the bucket and the messages that a release left. */
export function upgraded(release: string) {
  const jobs = pipeline({ host: { era: 'lambda' } });
  copyBucket(release, jobs.root);
  jobs.clock.ahead = FACTS.now - Date.now();
  for (const { queue, body } of fixtureJson(`${release}/messages.json`))
    jobs.waiting.push(...messagesIn(body).map((message) => ({ step: queue.split('-')[1], message })));
  return jobs;
}
