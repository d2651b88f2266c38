import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { solve } from '../../../library/index.ts';
import type { Instance } from '../../../shared/problem/order/instance.ts';
import { withHulls } from '../../../shared/problem/order/plan.ts';
import { PROOF_KINDS } from '../../../shared/problem/order/result.ts';
import { answerText, evaluationText } from '../../../shared/report/order/terminal.ts';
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
  expect(text).toContain('not proven best (gap 9.1%)');
  expect(text).toContain('saves 39.99 (26.6%)');
  expect(text).toContain('the time limit was reached');
  expect(text.match(/[\d.]+%/g)).toEqual(['26.6%', '9.1%', '9.1%']);
});

test('the verdict comes last, and the certificate is named only if it was written', async () => {
  const proof = { kind: 'certificate', description: PROOF_KINDS.certificate } as const;
  const result = { ...(await solve(paperExample)), proof };
  expect(answerText(result)).toMatch(/\nCost 7,950 container-length units: proven optimal\.$/);
  expect(answerText(result, { certificateWritten: false })).not.toContain('certificate.txt.gz');
  expect(answerText(result, { certificateWritten: true })).toContain('certificate.txt.gz');
});

test("an answer gives the rules and each hull's ends, and an evaluation the rules that it breaks", async () => {
  const result = withHulls(await solve(paperExample), 10);
  const text = answerText(result, { instance: { ...paperExample, rules: [{ vessel: '2', berth: -2 }] } });
  expect(text).toContain('Rules kept:\n  "2" must have berth 2 from the far end.');
  const instance = { ...paperExample, rules: [{ vessel: '2', berth: 1 }] };
  expect(answerText(result, { instance })).toContain('The order in the file breaks a rule');
  expect(text).toMatch(/Bow +Stern +Vessel\n +1 +0 +150 +5 +145 +1\n/);
  const scored = evaluationText({ ...result, brokenRules: ['One rule.', 'Another.'] });
  expect(scored).toMatch(/Rules broken:\n {2}One rule\.\n {2}Another\..*but it breaks 2 rules\.$/s);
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
