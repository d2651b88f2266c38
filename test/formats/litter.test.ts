import { expect, it } from 'vitest';
import { isLitter } from '../../shared/formats/litter.ts';

it.each([
  'inbox/',
  'inbox/a/',
  'inbox/a_$folder$',
  'inbox/.DS_Store',
  'inbox/a/._b.csv',
  'inbox/~$plan.xlsx',
  'inbox/.~lock.a.csv#',
  'inbox/a.csv~',
  'inbox/#a.csv#',
  'inbox/Thumbs.db',
  'inbox/a.csv.crdownload',
  'inbox/a.xlsx.part',
  'inbox/A1.TMP',
  'inbox/a.csv.download/a.csv',
  'inbox/__MACOSX/a.csv',
  'inbox/a.csv:Zone.Identifier',
])('ignores %s', (key) => {
  expect(isLitter(key)).toBe(true);
});

it.each([
  'inbox/a.csv',
  'inbox/H30',
  'inbox/part.csv',
  'inbox/tmp/a.part.json',
  'inbox/#3.csv',
  'inbox/a~b.csv',
])('takes %s for an upload', (key) => {
  expect(isLitter(key)).toBe(false);
});
