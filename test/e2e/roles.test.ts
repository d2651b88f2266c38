// The emulator checks no permissions, so the calls of a busy day are held against the roles in the template.
import { DeleteMessageCommand, SendMessageCommand } from '@aws-sdk/client-sqs';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { expect, onTestFinished, test } from 'vitest';
import { requestCancel } from '../../shared/jobs/cancel.ts';
import { MOST_ATTEMPTS } from '../../shared/jobs/give-up.ts';
import { folderOf, jobIdOf, stateKey } from '../../shared/jobs/keys.ts';
import { fileOf, jsonOf, readerOf, until } from '../support/bucket.ts';
import { type Emulator, startEmulator } from '../support/emulator.ts';
import { generatedInstance, paperExample } from '../support/instances.ts';
import { newStack, synthesize } from '../support/template.ts';
import { CONFLICTING, weekFileOf } from '../support/weeks.ts';

/** Leaves a job as it would be after its step had crashed at every attempt, without the wait for their leases. */
async function useUpAttempts({ store }: Emulator, name: string) {
  const key = stateKey(jobIdOf(folderOf(name)));
  const lease = { holder: 'gone', era: 'lambda', since: 0, until: 0 };
  await store.put(key, jsonOf({ ...(await readerOf(store).json(key)), attempts: MOST_ATTEMPTS, lease }));
}

async function moveToDeadLetters({ sqs, queueUrls, receive }: Emulator, queue: string) {
  for (const { Body, ReceiptHandle } of await receive(queue)) {
    await sqs.send(new SendMessageCommand({ QueueUrl: queueUrls['dead-letters'], MessageBody: Body }));
    await sqs.send(new DeleteMessageCommand({ QueueUrl: queueUrls[queue], ReceiptHandle }));
  }
}

async function busyDay(aws: Emulator) {
  const { store } = aws;
  const read = readerOf(store);
  const endless = fileOf(generatedInstance(70, 2), { timeLimit: 3000 });
  const underWay = (name: string) =>
    aws.serveWhile(until(async () => (await read.json(`results/${name}/status.json`))?.best?.slices >= 1));

  // A night with nothing to plan, a proof, a bad file, and a sweep with known values and a bad file.
  await aws.invoke('nightly', { time: new Date(Date.now() - 86_400_000).toISOString() });
  await store.put('inbox/proof.json', fileOf(generatedInstance(12, 1), { method: 'cuts' }));
  await store.put('inbox/bad.json', Buffer.from('{'));
  await store.put('library/good.json', fileOf(paperExample));
  await store.put('library/bad.json', Buffer.from('{'));
  await store.put('known.csv', Buffer.from('file,value\ngood.json,7950\n'));
  const manifest = jsonOf({ instances: 'library/', known: 'known.csv' });
  await store.put('inbox/all.sweep.json', manifest);
  await aws.drain();

  // A night's plan, and uploads that replace finished ones.
  await store.put('nightly/a.json', fileOf(paperExample));
  await store.put('nightly/conflict.json', weekFileOf(CONFLICTING));
  await aws.invoke('nightly', { time: new Date().toISOString() });
  await store.put('inbox/proof.json', Buffer.from('['));
  await store.put('inbox/all.sweep.json', manifest, { metadata: { seed: '1' } });
  await aws.drain();

  // Running jobs that are cancelled, replaced, deleted, and given up by the solver or as a dead letter.
  const interruptions = {
    'cancelled.json': (name: string) => requestCancel(store, name),
    'replaced.json': (name: string) => store.put(`inbox/${name}`, fileOf(paperExample)),
    'deleted.json': (name: string) => store.delete(`inbox/${name}`),
    'crashed.json': (name: string) => useUpAttempts(aws, name),
    'dead.json': (name: string) =>
      useUpAttempts(aws, name).then(() => moveToDeadLetters(aws, 'upload-solver')),
  };
  for (const [name, interrupt] of Object.entries(interruptions)) {
    await store.put(`inbox/${name}`, endless);
    await underWay(name);
    await interrupt(name);
    await aws.drain();
  }

  // A sweep that is cancelled.
  await store.put('library/endless.json', endless);
  await store.put(
    'inbox/long.sweep.json',
    jsonOf({ instances: 'library/end', variants: [{ name: 'long', options: { timeLimit: 3000 } }] }),
  );
  await underWay('long.sweep.json/runs/long/library/endless.json');
  await requestCancel(store, 'long.sweep.json');
  await aws.drain();
}

test('every call that a function makes is granted by its role, and every action granted on objects is used', async () => {
  const settings = { sliceSeconds: 0.05, maxSlices: 10_000 };
  const aws = await startEmulator({ settings, nightly: { replan: true }, duplicateEvery: 5 });
  onTestFinished(() => aws.close());
  await busyDay(aws);
  const read = readerOf(aws.store);
  for (const name of ['crashed.json', 'dead.json']) {
    expect(await read.json(`results/${name}/result.json`)).toMatchObject({ reason: 'failed' });
  }
  expect(await aws.digests()).toHaveLength(2);

  const stack = newStack();
  const props = {
    sweepPrefixes: ['library/', 'known.csv'],
    nightly: { replan: true, digestTopic: new Topic(stack, 'Digest') },
  };
  const { allows, grantsOf, lambda } = synthesize(props, stack);
  const distinct = [...new Map(aws.calls.map((call) => [JSON.stringify(call), call])).values()];
  expect(distinct.filter(({ by, action, resource }) => !allows(by, action, resource))).toEqual([]);

  for (const name of ['intake', 'solver', 'result', 'nightly']) {
    const used = new Set(distinct.filter(({ by }) => by === name).map(({ action }) => action));
    const granted = grantsOf(lambda(name).Role).map(({ action }) => action);
    // Listing is granted for the sake of 404s.
    expect(granted.filter((action) => action.endsWith('Object') && !used.has(action))).toEqual([]);
  }
});
