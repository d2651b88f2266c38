import { printable } from '../shared/report/printable.ts';

/** A result, on standard output. Users' text in it must already be printable. */
export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** One line on standard error. */
export function tell(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

export function warn(line: string): void {
  tell(`warning: ${line}`);
}
