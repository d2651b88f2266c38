import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseJson } from '../../../shared/formats/json/syntax.ts';

it('agrees with JSON.parse', () => {
  const values = fc.jsonValue({ maxDepth: 5, stringUnit: 'binary' });
  const agrees = fc.property(values, fc.constantFrom(0, 2), (value, indent) => {
    const text = JSON.stringify(value, null, indent);
    fc.pre(!text.includes('"__proto__"'));
    expect(parseJson(text)).toEqual(JSON.parse(text));
  });
  fc.assert(agrees, { seed: 5, numRuns: 500 });
});

it('allows comments and trailing commas', () => {
  expect(parseJson('// "a {\n{ "a": [1, /* ] */ 2,], "b": "// kept", }')).toEqual({
    a: [1, 2],
    b: '// kept',
  });
});

it('takes a no-break space between values as white space, and keeps one in a name', () => {
  expect(parseJson('{\u00a0"a\u00a0b":\u00a01 }')).toEqual({ 'a\u00a0b': 1 });
});

it.each([
  [
    '{\n "a": NaN }',
    'line 2, column 7: not valid JSON: expected a value, or a name in double quotes, found "NaN"',
  ],
  ['{ "a": 1\n  "b": 2 }', 'line 2, column 3: not valid JSON: expected ","'],
  ['{ "a": 1,5 }', 'line 1, column 10: not valid JSON: expected a field name in double quotes'],
  ['{ "a": [1, 2', 'found the end of the file'],
  ['{ "a": "b }', 'line 1, column 8: not valid JSON: this text is not closed'],
  ['{ "a": 007 }', 'line 1, column 9: not valid JSON: expected ","'],
  ['{} {}', 'expected the end of the file'],
  ['{ "a": 1, "a": 2 }', 'line 1, column 11: the field "a" is repeated'],
  ['{ "__proto__": {} }', 'unknown field "__proto__"'],
])('names the line and column of the fault in %j', (text, fault) => {
  expect(() => parseJson(text)).toThrow(fault);
});
