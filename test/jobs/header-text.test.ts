import fc from 'fast-check';
import { expect, test } from 'vitest';
import { headerText, textInHeader } from '../../shared/jobs/header-text.ts';

test('any text passes through a header', () => {
  const passes = (text: string) =>
    /^[ -~]*$/.test(headerText(text)) && textInHeader(headerText(text)) === text;
  fc.assert(fc.property(fc.string({ unit: 'grapheme' }), passes), { seed: 1 });
});

test('S3 may answer in the other encoding, and in several words', () => {
  expect(textInHeader('=?UTF-8?Q?9_m=C3=A4r?= =?UTF-8?B?eg==?=')).toBe('9 märz');
});
