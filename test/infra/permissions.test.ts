import { AccountRootPrincipal, Role } from 'aws-cdk-lib/aws-iam';
import { expect, test } from 'vitest';
import { newStack, synthesize } from '../support/template.ts';

const stack = newStack();
const planner = new Role(stack, 'Planner', { assumedBy: new AccountRootPrincipal() });
const { allows, roleAllows, grantsOf, lambda, follow } = synthesize(
  { sweepPrefixes: ['library/'] },
  stack,
  (berthwise) => berthwise.grantClient(planner),
);
const NAMES = ['intake', 'solver', 'result', 'nightly'];

test.each([
  ['s3:GetObject', 'library/a.json', ['intake']],
  ['s3:GetObject', 'payroll/a.csv', []],
  ['s3:GetObject', 'checkpoints/1/2.checkpoint', ['solver']],
  ['s3:PutObject', 'inbox/a.json', []],
  ['s3:PutObject', 'inbox/nightly-2026-03-31.sweep.json', ['nightly']],
  ['s3:PutObject', 'results/a.json/result.json', ['result']],
  ['s3:PutObject', 'nightly/a.json', []],
  ['s3:PutObject', 'latest-nightly/a.json/result.json', ['result']],
  ['s3:DeleteObject', 'latest-nightly/a.json/certificate.txt.gz', ['result']],
  ['s3:DeleteObject', 'inbox/a.json', []],
  ['s3:DeleteObject', 'library/a.json', []],
  ['sqs:ReceiveMessage', 'sweep-solver', ['solver']],
  ['sqs:PurgeQueue', 'sweep-solver', []],
])('%s on %s is for %j alone', (action, resource, names) => {
  expect(NAMES.filter((name) => allows(name, action, resource))).toEqual(names);
});

test('no role has a managed policy, a wildcard action, or a resource outside the deployment', () => {
  for (const name of NAMES) {
    const role = lambda(name).Role;
    expect(follow(role).ManagedPolicyArns).toBeUndefined();
    expect(grantsOf(role).length).toBeGreaterThan(2);
    for (const { action, resource } of grantsOf(role)) {
      expect(action).not.toContain('*');
      expect(resource).toMatch(/^<Berthwise/);
    }
  }
});

test.each([
  ['s3:ListBucket', '', true],
  ['s3:PutObject', 'inbox/a.json', true],
  ['s3:GetObject', 'inbox/a.json', true],
  ['s3:PutObject', 'cancels/1.json', true],
  ['s3:GetObject', 'results/a.json/result.json', true],
  ['s3:PutObject', 'results/a.json/result.json', false],
  ['s3:GetObject', 'latest-nightly/a.json/report.html', true],
  ['s3:PutObject', 'latest-nightly/a.json/report.html', false],
  ['s3:PutObject', 'jobs/1/state.json', false],
])("a client's %s on %s is granted: %s", (action, resource, granted) => {
  expect(roleAllows(stack.resolve(planner.roleArn), action, resource)).toBe(granted);
});
