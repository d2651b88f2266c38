import type { Instance } from '../../shared/problem/order/instance.ts';

export const HOSTILE_NAMES = [
  '<script>alert(1)</script>',
  '</title></svg><img src=x onerror=alert(1)>',
  '" onload="alert(1)',
  '=1+1',
  '&amp;',
  '\x1b[31mred',
  'a\u009b2Jb',
  'abc\u202edef',
];

export function named(instance: Instance, names: readonly string[]): Instance {
  return {
    ...instance,
    vessels: instance.vessels.map((vessel, index) => ({ ...vessel, name: names[index] })),
  };
}
