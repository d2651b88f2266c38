import { printable } from '../shared/report/printable.ts';

export const FAILED = 1;
export const BAD_INPUT = 2;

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

/** Reports a fault after which the command can go on, though it will not count as done. */
export function fail(line: string): void {
  tell(`error: ${line}`);
  process.exitCode = FAILED;
}
