import { Duration } from 'aws-cdk-lib';
import { expect, test } from 'vitest';
import { configurationOf } from '../../infra/configuration.ts';
import { sizesFor } from '../../infra/functions.ts';

test.each([
  [{ memorySize: 512 }, 'memorySize: expected a whole number from 1024 to 10240, found 512'],
  [{ memorySize: 10_241 }, 'memorySize'],
  [{ slice: Duration.seconds(781) }, 'slice, in seconds: expected a whole number from 1 to 780, found 781'],
  [{ slice: Duration.millis(10) }, 'slice'],
  [{ slice: 60 }, 'slice: expected a Duration, found 60'],
  [{ concurrency: { sweep: 1 } }, 'concurrency.sweep: expected a whole number from 2 to 1000'],
  [{ concurrency: 5 }, 'concurrency: expected a number for each lane'],
  [{ defaults: { timeLimt: 5 } }, /defaults.*timeLimit/],
  [{ defaults: { timeLimit: 3601 } }, 'defaults.timeLimit: 3,601 s is more than the 3,600 s'],
  [{ defaults: { lengths: Array(500).fill(1) } }, 'defaults, in characters of JSON'],
  [{ defaults: { timeZone: 'Europe/Genoa' } }, /defaults.timeZone: .* is not the IANA name/],
  [{ defaults: { previous: [] } }, 'defaults.previous: belongs to one instance'],
  [{ nightly: { replan: 'yes' } }, 'nightly.replan: expected true or false'],
  [{ limits: { slices: 0 } }, 'limits.slices'],
  [{ limits: { sweepJobs: 1.5 } }, 'limits.sweepJobs'],
  [
    { limits: { timeLimit: Duration.minutes(1) }, nightly: { options: { timeLimit: 61 } } },
    'nightly.options.timeLimit',
  ],
  [{ nightly: { cron: '0 4 * * *' } }, 'nightly.cron: expected six fields'],
  [{ nightly: { cron: '0 4 * * * *' } }, 'nightly.cron'],
  [{ nightly: { timeZone: 'Europe/Genoa' } }, /nightly.timeZone: .* is not the IANA name/],
  [{ nightly: { timeZone: 'UTC+5:30' } }, 'nightly.timeZone: a nightly run needs whole hours'],
  [{ nightly: { timeZone: 'BST' } }, 'nightly.timeZone'],
  [{ defaults: { timeZone: 'IST' } }, 'defaults.timeZone'],
  [{ checkTime: Duration.minutes(15) }, 'checkTime, in seconds: expected a whole number from 120 to 840'],
  [{ nightly: { deadline: Duration.days(2) } }, 'nightly.deadline'],
  [{ sweepPrefixes: ['library/', 'a/*'] }, 'sweepPrefixes[1]'],
  [{ checkpointRetention: Duration.hours(1) }, 'checkpointRetention'],
])('a bad property is refused by name (%#)', (props, message) => {
  expect(() => configurationOf(props)).toThrow(message);
});

test('short slices get a cap that the time limit fits in', () => {
  expect(configurationOf({ slice: Duration.seconds(2) }).settings.maxSlices).toBe(3600);
});

test('a cron may come as EventBridge writes it, and a zone in any letter case or by its newer name', () => {
  const { cron, nightly } = configurationOf({
    nightly: { cron: 'cron(0  6 * * ? *)', timeZone: 'europe/rome' },
  });
  expect([cron, nightly.timeZone]).toEqual(['0 6 * * ? *', 'Europe/Rome']);
  expect(configurationOf({ nightly: { timeZone: 'Asia/Kolkata' } }).nightly.timeZone).toBe('Asia/Kolkata');
});

test('a zone may be an offset, as in a file', () => {
  const { nightly, settings } = configurationOf({
    nightly: { timeZone: 'UTC+8' },
    defaults: { timeZone: 'UTC+5:30' },
  });
  expect([nightly.timeZone, settings.defaults.timeZone]).toEqual(['Etc/GMT-8', 'UTC+5:30']);
});

test('a longer check gives the result function that time, and a minute to publish', () => {
  const timeoutWith = (props: object) => sizesFor(configurationOf(props)).result.timeout.toSeconds();
  expect([{}, { checkTime: Duration.minutes(14) }].map(timeoutWith)).toEqual([300, 900]);
});
