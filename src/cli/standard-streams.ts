/** This file handles a failure to write standard output or standard error. */
import { fileError, isReaderGone } from './files.ts';

/**
 * A reader such as `head` may close its pipe early. That is no fault: the command finishes its work, and ends with the
 * status that it would have had. Any other failure of standard output, such as a full disk, loses the result.
 */
export function guardStandardStreams(): void {
  // Standard error carries no result, and there is nowhere else to report its failure.
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error) => {
    if (isReaderGone(error)) return;
    process.stderr.write(`error: ${fileError('write', 'standard output', error).message}\n`);
    process.exitCode = 1;
  });
}
