import type { ReadRequest, Upload } from '../formats/order/read.ts';
import { readUpload } from '../formats/order/read.ts';
import type { BaseResult } from '../problem/result.ts';
import { ORDER } from './order.ts';
import type { AnyInstance, Problem } from './problem.ts';

export type AnyUpload = Omit<Upload, 'instance'> & { readonly instance: AnyInstance };

/** The problem of an instance or a result. What names none is an order. */
export function problemOf(_named: AnyInstance | BaseResult): Problem {
  return ORDER;
}

/**
 * Reads a file of either problem.
 * @throws InputError with all the file's faults, up to a cap.
 */
export function readAny(bytes: Uint8Array, request: ReadRequest): Promise<AnyUpload> {
  return readUpload(bytes, request);
}
