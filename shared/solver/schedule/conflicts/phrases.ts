import type { Minutes } from '../../../problem/schedule/clock.ts';
import type { Schedule } from '../../../problem/schedule/schedule.ts';

export const quoted = ({ name }: { readonly name: string }): string => JSON.stringify(name);
export const quayText = (name?: string): string =>
  name === undefined ? 'the quay' : `the quay ${quoted({ name })}`;
export const hoursText = (minutes: Minutes): string => `${Number((minutes / 60).toFixed(2))} h`;
export const lengthText = ({ lengthUnit }: Schedule, length: number): string =>
  `${length.toLocaleString('en-US', { maximumFractionDigits: 6 })}${lengthUnit ? ` ${lengthUnit}` : ''}`;
