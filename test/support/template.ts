import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { App, Stack } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { afterAll } from 'vitest';
import { Berthwise, type BerthwiseProps } from '../../infra/index.ts';

const outRoot = mkdtempSync(join(tmpdir(), 'berthwise-cdk-'));
afterAll(() => rmSync(outRoot, { recursive: true, force: true }));

export function newStack(context = {}) {
  return new Stack(new App({ outdir: mkdtempSync(join(outRoot, 'app-')), context }), 'Test');
}

/** A template's value as text, with `<LogicalId>` for a reference to a resource or to one of its attributes. */
export function textOf(value): string {
  if (typeof value === 'string') return value;
  if (value['Fn::Join']) return value['Fn::Join'][1].map(textOf).join(value['Fn::Join'][0]);
  return `<${value.Ref ?? value['Fn::ImportValue'] ?? value['Fn::GetAtt'][0]}>`;
}

/** Synthesizes the construct, and reads the template as a test wants it. */
export function synthesize(props?: BerthwiseProps, stack = newStack(), after = (_: Berthwise) => {}) {
  const berthwise = new Berthwise(stack, 'Berthwise', props);
  after(berthwise);
  const template = Template.fromStack(stack);
  const resources = template.toJSON().Resources;
  const all = (type: string) =>
    Object.values(template.findResources(type)).map(({ Properties }) => Properties);
  const follow = (reference) => resources[textOf(reference).slice(1, -1)].Properties;
  const lambda = (name: string) =>
    all('AWS::Lambda::Function').find(({ Description }) => Description === `Berthwise ${name}`);
  const deployment = JSON.parse(textOf(lambda('intake').Environment.Variables.BERTHWISE_DEPLOYMENT));

  /** Each action that a role is allowed, with a pattern of resources. */
  const grantsOf = (role): { action: string; resource: string }[] =>
    all('AWS::IAM::Policy')
      .filter(({ Roles }) => Roles.map(textOf).includes(textOf(role)))
      .flatMap(({ PolicyDocument }) => PolicyDocument.Statement)
      .filter(({ Effect, Condition }) => Effect === 'Allow' && !Condition)
      .flatMap(({ Action, Resource }) =>
        [Action]
          .flat()
          .flatMap((action) => [Resource].flat().map((each) => ({ action, resource: textOf(each) }))),
      );
  const matches = (pattern: string, text: string) =>
    new RegExp(`^${pattern.split('*').map(RegExp.escape).join('.*')}$`, 's').test(text);

  /** Whether the role may make a call, given as the emulator records it. */
  const roleAllows = (role, action: string, resource: string) => {
    const { bucket, queueUrls, digestTopicArn } = deployment;
    const arns = { s3: `${bucket}/${resource}`, sqs: queueUrls[resource], sns: digestTopicArn };
    const arn = action === 's3:ListBucket' ? bucket : arns[action.split(':')[0]];
    return grantsOf(role).some((grant) => matches(grant.action, action) && matches(grant.resource, arn));
  };
  const allows = (name: string, action: string, resource: string) =>
    roleAllows(lambda(name).Role, action, resource);

  return { berthwise, stack, template, all, follow, lambda, deployment, grantsOf, roleAllows, allows };
}
