#!/usr/bin/env node
import { Command } from 'commander';
import { InputError } from '../../hardware/common/input-error.ts';
import { didYouMean } from '../../hardware/common/suggest.ts';
import manifest from '../../package.json' with { type: 'json' };
import { addCheckCommand } from './check.ts';
import { addProbeCommand } from './probe.ts';
import { addRenderCommand } from './render.ts';
import { addReportCommand } from './report.ts';
import { addServeCommand } from './serve.ts';
import { guardStandardStreams } from './standard-streams.ts';
import { addTraceCommand } from './trace.ts';

const program = new Command('flyback')
  .description(manifest.description)
  .version(manifest.version)
  .configureOutput({ outputError: (message, write) => write(message.replace(/\n\((.*)\)\n$/, '. $1\n')) });
const commands = [
  addServeCommand,
  addRenderCommand,
  addProbeCommand,
  addReportCommand,
  addTraceCommand,
  addCheckCommand,
];
for (const addCommand of commands) addCommand(program);

/** Commander would hand a mistyped command to `serve`, the default, and complain of its flags. */
function checkCommand(word = '-'): void {
  const names = program.commands.map((command) => command.name());
  if (word.startsWith('-') || word === 'help' || names.includes(word)) return;
  throw new InputError(`There is no command ${word}.${didYouMean(word, names) || ` Use ${names.join(', ')}.`}`);
}

guardStandardStreams();
try {
  checkCommand(process.argv[2]);
  await program.parseAsync();
} catch (error) {
  const message = error instanceof Error ? error.message : String(error);
  process.stderr.write(
    error instanceof InputError ? `error: ${message}\n` : `error: Flyback itself failed: ${message}\n`,
  );
  process.exitCode = 1;
}
