/**
 * JavaScript for the command to run first. Writes to files fail with `code` from the one for which `fills` is
 * true, which is given the number of the write and the size of its content. Half of a failed write lands.
 */
export function diskThatFills(fills: string, code = 'ENOSPC') {
  return `
    import fs from 'node:fs'; import { syncBuiltinESMExports } from 'node:module';
    const { writeFileSync } = fs; let count = 0;
    fs.writeFileSync = (path, body) => {
      if (body.length === 0 || !(${fills})(++count, body.length)) return writeFileSync(path, body);
      writeFileSync(path, body.slice(0, body.length / 2));
      throw Object.assign(new Error('${code}: the disk refused a write'), { code: '${code}' });
    };
    fs.promises.writeFile = async (path, body) => fs.writeFileSync(path, body);
    syncBuiltinESMExports();`;
}
