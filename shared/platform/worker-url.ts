import { extname } from 'node:path';

/**
 * The script of the `worker.ts` in a method's folder, such as `order/mip`. The build puts each beside the
 * bundle that holds this code, with the same extension.
 */
export function workerUrl(folder: string): URL {
  const extension = extname(new URL(import.meta.url).pathname);
  const bundled = `${folder.replaceAll('/', '-')}-worker${extension}`;
  return new URL(extension === '.ts' ? `../solver/${folder}/worker.ts` : bundled, import.meta.url);
}
