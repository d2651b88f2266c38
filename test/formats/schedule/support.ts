import { readFileSync } from 'node:fs';
import { readUpload } from '../../../shared/formats/read.ts';
import type { ReadRequest, Upload } from '../../../shared/formats/source.ts';
import type { ReadOptions } from '../../../shared/problem/options.ts';
import { timeOf } from '../../../shared/problem/schedule/clock.ts';
import type { Schedule } from '../../../shared/problem/schedule/schedule.ts';
import { faultsFrom } from '../support.ts';

export type File = string | Uint8Array | object;

export const bytesOf = (file: File) =>
  file instanceof Uint8Array ? file : Buffer.from(typeof file === 'string' ? file : JSON.stringify(file));

export const example = (name: string) => readFileSync(new URL(`../../../examples/${name}`, import.meta.url));

export async function readSchedule(file: File, options?: ReadOptions, defaults?: ReadRequest['defaults']) {
  const upload = await readUpload(bytesOf(file), { options, defaults });
  if (!('problem' in upload.instance)) throw new Error('The file was read as an order.');
  return upload as Upload<Schedule>;
}

/** Fails the test on any warning. */
export async function cleanSchedule(file: File, options?: ReadOptions) {
  const { instance, warnings } = await readSchedule(file, options);
  if (warnings.length > 0) throw new Error(warnings.join('\n'));
  return instance;
}

export const refusal = async (file: File, options?: ReadOptions) =>
  (await faultsFrom(() => readUpload(bytesOf(file), { options }))).join('\n');

export const warningsOf = async (file: File, options?: ReadOptions) =>
  (await readSchedule(file, options)).warnings.join('\n');

/** A CSV file on a quay of 1,000 m. */
export const csv = (...lines: string[]) => ['Quay length,1000', ...lines].join('\n');

/** A JSON file on a quay of 1,000 m, whose calls need only say how they differ from the usual one. */
export const week = (calls: object[], settings: object = {}) => ({
  problem: 'schedule',
  quayLength: 1000,
  vessels: calls.map((call, index) => ({
    name: 'ABCDEFGH'[index],
    length: 300,
    arrival: 0,
    hours: 10,
    ...call,
  })),
  ...settings,
});

/** Each call's arrival as a result shows it, and its stay in hours. */
export const stays = ({ calls, clock }: Schedule) =>
  calls.map(({ arrival, stay }) => [timeOf(clock, arrival), stay / 60]);

/** Each flow as `from>to containers`, those with the yard last. */
export const flowsOf = ({ calls, flows, yard, yardFlows }: Schedule) => [
  ...flows.map(
    ({ from, to, containers, connect }) =>
      `${calls[from].name}>${calls[to].name} ${containers}${connect ? '!' : ''}`,
  ),
  ...yardFlows.map(
    ({ call, block, containers }) =>
      `${yard[block].name}@${yard[block].at}>${calls[call].name} ${containers}`,
  ),
];

export const withoutOtherColumns = (schedule: Schedule) => ({
  ...schedule,
  calls: schedule.calls.map(({ otherColumns: _, ...call }) => call),
});

export const QUAYS = [
  {
    name: 'North',
    length: 800,
    cranes: 8,
    berths: [
      { name: '1', from: 0, to: 400 },
      { name: '2', from: 400, to: 800 },
    ],
  },
  { name: 'South', length: 350, cranes: 3 },
];

/** A JSON file of two quays, whose calls have 600 moves at a rate of 25 unless they say otherwise. */
export const terminal = (calls: object[], settings: object = {}) =>
  week(
    calls.map((call) => ({ hours: undefined, moves: 600, ...call })),
    { quayLength: undefined, quays: QUAYS, craneRate: 25, ...settings },
  );
