import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { solve } from '../../../library/index.ts';
import type { Instance } from '../../../shared/problem/order/instance.ts';
import { answerText } from '../../../shared/report/order/terminal.ts';
import { printableJson } from '../../../shared/report/printable.ts';
import { generatedInstance, paperExample } from '../../support/instances.ts';
import { HOSTILE_NAMES, named } from '../names.ts';

const answerTo = async (instance: Instance) => answerText(await solve(instance, { method: 'greedy' }));
const shipRows = (text: string) => text.split('\n').filter((line) => line.startsWith('['));

test('the vessels are drawn to scale', async () => {
  const [row] = shipRows(await answerTo(paperExample));
  const widths = row.match(/\[.*?\]/g)?.map(({ length }) => length);
  expect(widths).toEqual([38, 13, 26]);
});

test("the percentage shown is the result's gap, rounded up", async () => {
  const result = { ...(await solve(paperExample)), status: 'feasible', reason: 'time-limit' } as const;
  const text = answerText({
    ...result,
    cost: 110.01,
    lowerBound: 100,
    gap: 10.01 / 110.01,
    inputOrderCost: 150,
  });
  expect(text).toContain('within 9.1% of the best possible');
  expect(text).toContain('saves 39.99 (26.6%)');
  expect(text).toContain('the time limit was reached');
  expect(answerText(result)).toContain('not proven');
});

test('wide and combining characters leave the quay exactly as long as its vessels', async () => {
  const names = [
    '長榮海運一號貨櫃船',
    'ＭＳＣ',
    '한진'.normalize('NFD'),
    'e\u0301toile',
    '🚢 Ever',
    '☀️',
    'นาวา',
    'x'.repeat(200),
  ];
  const lines = (await answerTo(named(generatedInstance(8, 1), names))).split('\n');
  const rows = shipRows(lines.join('\n'));
  expect(rows.join('').match(/\[/g)).toHaveLength(8);
  for (const row of rows) {
    expect(stringWidth(row)).toBe(stringWidth(lines[lines.indexOf(row) + 1]));
    expect(stringWidth(row)).toBeLessThan(80);
  }
});

test('200 vessels still fit one screen, with the whole order', async () => {
  const text = await answerTo(generatedInstance(200, 1, 'sparse'));
  expect(text.split('\n').length).toBeLessThan(25);
  expect(text.match(/^Order: (.*)$/m)?.[1].split(', ')).toHaveLength(200);
});

test('no name can give the terminal an order', async () => {
  const instance = named(generatedInstance(HOSTILE_NAMES.length, 1), HOSTILE_NAMES);
  const result = await solve(instance);
  const text = answerText(result);
  for (const output of [text, printableJson(result)]) {
    expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Control}\p{Bidi_Control}]/u);
  }
  expect(text).toContain('=1+1');
  expect(text).toContain('\\u001b[31mred');
  expect(JSON.parse(printableJson(result))).toEqual(result);
});
