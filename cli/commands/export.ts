import type { Command } from 'commander';
import type { ModelRequest } from '../../shared/seam/problem.ts';
import { addReadFlags, optionsFrom } from '../flags.ts';

const MODELS: readonly string[] = ['paper', 'betweenness'];
const MODEL_FORMATS: readonly string[] = ['lp', 'mps'];
const CHUNK_LENGTH = 2 ** 16;

function* chunksOf(lines: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

/** Prints no faster than the reader takes it, and stops if the output fails, which `main` reports. */
async function printAll(lines: Iterable<string>): Promise<void> {
  for (const chunk of chunksOf(lines)) {
    const error = await new Promise((resolve) => process.stdout.write(chunk, resolve));
    if (error) return;
  }
}

export function addExportCommand(program: Command): void {
  const command = program
    .command('export')
    .description('print the instance as a complete integer program, for another solver')
    .argument('<file>', 'the instance');
  command
    .addOption(
      command.createOption('--model <name>', "an order's formulation (default: betweenness)").choices(MODELS),
    )
    .addOption(
      command.createOption('--as <format>', 'CPLEX LP or free MPS').choices(MODEL_FORMATS).default('lp'),
    )
    .action(async (file: string, flags: { model?: ModelRequest['model']; as: ModelRequest['format'] }) => {
      const { readInput } = await import('../input.ts');
      const { problemOf } = await import('../../shared/seam/choose.ts');
      const { instance } = await readInput(file, await optionsFrom(command));
      await printAll(
        await problemOf(instance).modelLines(instance, { model: flags.model, format: flags.as }),
      );
    });
  addReadFlags(command);
}
