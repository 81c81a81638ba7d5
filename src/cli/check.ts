import { createReadStream } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../hardware/common/input-error.ts';
import { checkAnswer, HOW_TO_WRITE } from '../exercises/answer/check-answer.ts';
import { MAX_ANSWER_LENGTH } from '../exercises/answer/read-answer.ts';
import type { Verdict } from '../exercises/answer/verdict.ts';
import { parseChoice } from '../exercises/exercise-text.ts';
import { type Trace, trace } from '../exercises/steps/trace.ts';
import { worksheetOf } from '../exercises/worksheet/worksheet-of.ts';
import { decodeText } from '../formats/text.ts';
import { addExerciseArguments, exerciseOf, flagsBetween } from './exercise-arguments.ts';

async function readAnswerFile(path: string): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > 3 * MAX_ANSWER_LENGTH) break;
    }
  } catch (fault) {
    throw new InputError(`Cannot read ${path}: ${(fault as Error).message}`);
  }
  return decodeText(Buffer.concat(chunks));
}

function checkFile(worked: Trace, text: string, name: string): Verdict {
  try {
    return checkAnswer(worked, text);
  } catch (fault) {
    if (!(fault instanceof InputError)) throw fault;
    const place = fault.place ? `:${fault.place.line}:${fault.place.column}` : '';
    const advice = `The answer could not be read, so it is not marked right or wrong. ${HOW_TO_WRITE[worked.exercise.figure]}`;
    throw new InputError(`${name}${place}: ${fault.message}\n${advice}`);
  }
}

function flagsOf({ exercise }: Trace, { diagnosis }: Verdict): string | undefined {
  return diagnosis?.exercise && flagsBetween(exercise, diagnosis.exercise);
}

function writeText(worked: Trace, verdict: Verdict): string {
  const { message, step, line, diagnosis, readAs } = verdict;
  const working = step !== undefined && step <= worked.steps.length ? worksheetOf(worked).explain(step).working : [];
  const flags = flagsOf(worked, verdict);
  const lines = [
    line ? `${message} (Line ${line} of the answer.)` : message,
    ...working.map((formula) => `  ${formula}`),
    diagnosis && diagnosis.message + (flags ? ` It matches with ${flags}.` : ''),
    readAs,
  ];
  return lines.filter(Boolean).join('\n');
}

function writeJson(worked: Trace, verdict: Verdict): string {
  const { correct, message, step, line, diagnosis } = verdict;
  const cause = diagnosis && {
    kind: diagnosis.kind,
    name: diagnosis.name,
    message: diagnosis.message,
    flags: flagsOf(worked, verdict),
  };
  return JSON.stringify({ correct, message, step, line, diagnosis: cause });
}

function writeCsv(_: Trace, { correct, message, step, line, diagnosis }: Verdict): string {
  return `correct,step,line,diagnosis,message\n${[correct, step, line, diagnosis?.name, `"${message.replaceAll('"', '""')}"`].join(',')}`;
}

const WRITERS = { text: writeText, json: writeJson, csv: writeCsv };
const FORMATS = Object.keys(WRITERS) as (keyof typeof WRITERS)[];

export function addCheckCommand(program: Command): void {
  const command = program.command('check').description('check an answer to an exercise, and name its first wrong step');
  addExerciseArguments(command)
    .requiredOption('--answer <file>', 'pixels, or a table with decision values; - is standard input')
    .option('--format <format>', FORMATS.join(', '), 'text')
    .action(async () => {
      const { answer, format } = command.opts<{ answer: string; format: string }>();
      const worked = trace(exerciseOf(command));
      const write = WRITERS[parseChoice('format', format, FORMATS)];
      const verdict = checkFile(worked, await readAnswerFile(answer), answer === '-' ? 'standard input' : answer);
      process.stdout.write(`${write(worked, verdict)}\n`);
      process.exitCode = verdict.correct ? 0 : 1;
    });
}
