// `berthwise/cdk`. Whatever this file exports must keep working in every later release.
export { Berthwise } from './berthwise.ts';
export type { BerthwiseProps, ConcurrencyProps, LimitProps, NightlyProps } from './props.ts';
