import { Stack, Validations } from 'aws-cdk-lib';
import { Grant, type IGrantable } from 'aws-cdk-lib/aws-iam';
import type { IKey } from 'aws-cdk-lib/aws-kms';

const ACTIONS = ['kms:Decrypt', 'kms:GenerateDataKey'];

/** IAM cannot name a key by its alias, but it can allow whichever key has the alias. */
function grantByAlias(grantee: IGrantable, key: IKey, alias: string, anyKeyArn: string): void {
  Grant.addToPrincipal({
    grantee,
    actions: ACTIONS,
    resourceArns: [anyKeyArn],
    conditions: { 'ForAnyValue:StringEquals': { 'kms:ResourceAliases': alias } },
  });
  Validations.of(key).addWarning(
    'berthwise:keyByAlias',
    `The bucket's key is granted through ${alias}. If the alias moves to another key, what is stored can no ` +
      'longer be read. Import the key by its own ARN to avoid that.',
  );
}

/** Lets `grantee` read and write objects that are encrypted with `key`. */
export function grantKey(grantee: IGrantable, key: IKey): void {
  if ('aliasName' in key) {
    // The CDK drops a grant on an imported alias, unless a feature flag is set.
    if (key.grant(grantee, ...ACTIONS).success) return;
    const anyKeyArn = Stack.of(key).formatArn({ service: 'kms', resource: 'key', resourceName: '*' });
    grantByAlias(grantee, key, String(key.aliasName), anyKeyArn);
    return;
  }
  const [, account, alias] = /^(.*):(alias\/.+)$/.exec(key.keyArn) ?? [];
  if (alias) grantByAlias(grantee, key, alias, `${account}:key/*`);
  else key.grant(grantee, ...ACTIONS);
}
