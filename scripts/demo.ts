// Runs the pipeline on a week of calls and on three orders, with demo/ as its bucket.
import { spawnSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { folderOf, INBOX } from '../shared/jobs/keys.ts';

for (const name of ['paper.json', 'port-12.json', 'port-35.csv', 'week.xlsx']) {
  // Only these are renewed, so that whatever else a user has put in the folder stays.
  rmSync(`demo/${folderOf(name)}`, { recursive: true, force: true });
  cpSync(`examples/${name}`, `demo/${INBOX}${name}`);
}
const command = ['dist/cli.js', 'run', 'demo', '--time-limit', '15'];
const { status } = spawnSync(process.execPath, command, { stdio: 'inherit' });
console.log(`To plan your own files, put them in demo/${INBOX} and run: npx berthwise run demo`);
process.exitCode = status ?? 1;
