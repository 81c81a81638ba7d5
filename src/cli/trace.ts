import type { Command } from 'commander';
import { parseChoice } from '../exercises/exercise-text.ts';
import { trace } from '../exercises/steps/trace.ts';
import { TRACE_WRITERS, type TraceFormat } from '../exercises/write-trace.ts';
import { addExerciseArguments, exerciseOf } from './exercise-arguments.ts';

const FORMATS = Object.keys(TRACE_WRITERS) as TraceFormat[];

export function addTraceCommand(program: Command): void {
  const command = program.command('trace').description('work a scan-conversion or clipping exercise step by step');
  addExerciseArguments(command)
    .option('--format <format>', FORMATS.join(', '), 'text')
    .action(() => {
      const exercise = exerciseOf(command);
      const write = TRACE_WRITERS[parseChoice('format', command.opts().format, FORMATS)];
      process.stdout.write(write(trace(exercise)));
    });
}
