import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workFolder } from '../support/command.ts';
import { paperExample } from '../support/instances.ts';

test("the paper's second order costs 8250, which is more than the file's", async () => {
  const { berthwise } = workFolder({ 'a.json': paperExample });
  const { status, stdout } = await berthwise('evaluate', 'a.json', '--order', '1,3,2');
  expect(status).toBe(0);
  expect(stdout).toMatch(/300 \(3\.8%\) more than the one in the file.*\nCost 8,250 container-metres\.\n$/);
});

test.for(['"Star, North", 12" Gun ,C', '"Star, North"\n12" Gun\nC\n'])(
  'the order %j names three vessels',
  async (order) => {
    const names = ['Star, North', 'C', '12" Gun'];
    const vessels = paperExample.vessels.map((vessel, index) => ({ ...vessel, name: names[index] }));
    const { berthwise } = workFolder({ 'a.json': { ...paperExample, vessels } });
    const { stdout } = await berthwise('evaluate', 'a.json', '--json', '--order', order);
    expect(JSON.parse(stdout)).toMatchObject({ cost: 8250, order: ['Star, North', '12" Gun', 'C'] });
  },
);

test.for([
  ['1,2', 'is missing "3"'],
  ['1,2,2', 'is repeated'],
  ['1,2,"3', 'a quote must close'],
])('the order %s is bad input', async ([order, message]) => {
  const { berthwise } = workFolder({ 'a.json': paperExample });
  const outcome = await berthwise('evaluate', 'a.json', '--order', order);
  expect(outcome).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('an order that breaks a rule is scored, names the rule and exits with 1', async () => {
  const { berthwise, path } = workFolder();
  const { vessels, flows } = paperExample;
  writeFileSync(path('a.json'), JSON.stringify({ vessels, flows, rules: [{ before: ['2', '3'] }] }));
  const { status, stdout } = await berthwise('evaluate', 'a.json', '--json', '--order', '1,3,2');
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ cost: 8250, brokenRules: [expect.stringContaining('"2"')] });
});
