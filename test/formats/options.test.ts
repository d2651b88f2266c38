import { expect, it } from 'vitest';
import { parseOptions, parseOptionTexts } from '../../shared/formats/options.ts';
import { faultsFrom } from './support.ts';

const flags = (texts: Record<string, string>) => parseOptionTexts(texts, (name) => `--${name}`);

it('reads kebab-case texts', () => {
  const texts = { method: 'DP', 'time-limit': ' 0.5', 'section-length': '5e1', lengths: '3, 1,2', seed: '7' };
  expect(flags(texts)).toEqual({
    method: 'dp',
    timeLimit: 0.5,
    sectionLength: 50,
    lengths: [3, 1, 2],
    seed: 7,
  });
});

it.each([
  [{ 'time-limt': '5' }, '--time-limt: unknown option; did you mean "time-limit"?'],
  [{ 'time-limit': '0' }, /^--time-limit: expected a number of seconds above 0.* found 0/],
  [{ 'time-limit': '5m' }, 'found "5m"'],
  [{ clearance: '' }, 'found ""'],
  [{ gap: '5' }, '--gap: expected a fraction from 0 to 1'],
  [{ threads: '1.5' }, '--threads: expected a whole number'],
  [{ seed: '0x10' }, 'found "0x10"'],
  [{ method: 'cut' }, /^--method: expected .*cuts.* found "cut"/],
  [{ lengths: '3,0' }, '--lengths[1]: expected a number above 0'],
])('names the option and the cause in %j', async (texts, fault) => {
  const faults = await faultsFrom(() => flags(texts));
  expect(faults).toHaveLength(1);
  expect(faults[0]).toMatch(fault);
});

it('reads camelCase values and leaves out undefined ones', () => {
  expect(parseOptions({ timeLimit: 5, gap: undefined }, 'options')).toStrictEqual({ timeLimit: 5 });
});

it('gives every fault its path', async () => {
  expect(
    await faultsFrom(() => parseOptions({ gap: Number.NaN, 'time-limit': 5 }, 'variants[0].options')),
  ).toEqual([
    expect.stringMatching(/^variants\[0\]\.options\.gap: expected a fraction.* found NaN/),
    'variants[0].options.time-limit: unknown field; did you mean "timeLimit"?',
  ]);
});
