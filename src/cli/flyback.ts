#!/usr/bin/env node
import { Command } from 'commander';
import { InputError } from '../../hardware/input-error.ts';
import manifest from '../../package.json' with { type: 'json' };
import { addCheckCommand } from './check.ts';
import { addProbeCommand } from './probe.ts';
import { addRenderCommand } from './render.ts';
import { addReportCommand } from './report.ts';
import { addServeCommand } from './serve.ts';
import { addTraceCommand } from './trace.ts';

const program = new Command('flyback').description(manifest.description).version(manifest.version);
const commands = [
  addServeCommand,
  addRenderCommand,
  addProbeCommand,
  addReportCommand,
  addTraceCommand,
  addCheckCommand,
];
for (const addCommand of commands) addCommand(program);

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  const message = error instanceof Error ? error.message : String(error);
  process.stderr.write(
    error instanceof InputError ? `error: ${message}\n` : `error: Flyback itself failed: ${message}\n`,
  );
  process.exitCode = 1;
}
