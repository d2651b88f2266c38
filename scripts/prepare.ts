// npm runs this to install from git, which needs a build, but also before each `npx berthwise` in a checkout.
import { existsSync } from 'node:fs';
import manifest from '../package.json' with { type: 'json' };

if (!existsSync(manifest.bin.berthwise)) await import('./build.ts');
