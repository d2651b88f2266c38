import { describe, expect, it } from 'vitest';
import { decodeText } from '../../shared/formats/text.ts';
import { delimited, faultsOf, PORT, PORT_ROWS, read } from './support.ts';

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const windows1252 = (text: string) => Buffer.from(text.replaceAll('Š', '\x8a'), 'latin1');

const SAVED_AS = {
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  'UTF-16 with a mark': (text) => utf16(`\ufeff${text}`),
  'UTF-16 without a mark': utf16,
  'big-endian UTF-16 with a mark': (text) => utf16(`\ufeff${text}`).swap16(),
  'big-endian UTF-16 without a mark': (text) => utf16(text).swap16(),
  'Windows-1252': windows1252,
  'Windows line ends': (text) => text.replaceAll('\n', '\r\n'),
  'old Mac line ends': (text) => text.replaceAll('\n', '\r'),
  'mixed line ends': (text) => text.replace('\n', '\r').replace('\n', '\r\n'),
  'no last line end': (text) => text.trimEnd(),
  'blank lines around': (text) => `\n \n${text}\n\t\n`,
  'separate accents': (text) => text.normalize('NFD'),
  'a code fence around': (text) => `\`\`\`text\n${text}\n\`\`\`\n`,
};

describe.each([
  ['JSON', JSON.stringify({ vessels: PORT.vessels, flows: PORT.flows }, null, 1), PORT.vessels],
  ['CSV', delimited(PORT_ROWS), PORT.vessels],
  ['TSV', delimited(PORT_ROWS, '\t'), PORT.vessels],
  [
    'row layout',
    '3\n366.5 150 99\n0 1250 20\n8 0 0\n0 11 0\n',
    [{ length: 366.5 }, { length: 150 }, { length: 99 }],
  ],
  [
    'QAPLIB',
    '3\n0 1250 20\n8 0 0\n0 11 0\n\n0 1 2\n1 0 1\n2 1 0\n',
    [{ name: '1' }, { name: '2' }, { name: '3' }],
  ],
])('%s', (_, text, vessels) => {
  it.each(Object.entries(SAVED_AS))('reads the same in %s', async (_, save) => {
    expect((await read(save(text))).instance).toMatchObject({ vessels, flows: PORT.flows });
  });
});

it('decodes the characters that Windows-1252 has and Latin-1 lacks', () => {
  expect(decodeText(Uint8Array.of(0x80, 0x8c, 0x92, 0x96, 0x9f, 0xff))).toBe('€Œ’–Ÿÿ');
});

it('keeps each Windows line end whole in a long file', () => {
  expect(decodeText(Buffer.from('a\r\n'.repeat(100_000))) === 'a\n'.repeat(100_000)).toBe(true);
});

it('says when it took a file for Windows-1252, and shows the text to check', async () => {
  const { warnings } = await read(windows1252(delimited(PORT_ROWS)));
  expect(warnings).toEqual([expect.stringMatching(/^line 1: .*read as Windows-1252; if ".*Étoile/)]);
});

it('names the line of a stray byte in UTF-8, and does not garble the rest', async () => {
  const file = Buffer.concat([Buffer.from(delimited(PORT_ROWS)), Uint8Array.of(0xe9)]);
  expect(await faultsOf(file)).toEqual([
    expect.stringMatching(/^line 5: has a character in another encoding/),
  ]);
});
