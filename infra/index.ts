// `berthwise/cdk`. Whatever this file exports must keep working in every later release.
export { Berthwise } from './berthwise.ts';
export type { BerthwiseProps, ConcurrencyProps, LimitProps, NightlyProps, SharedOptions } from './props.ts';
