/** A Vitest reporter. It ends a run by listing the tests that were left out, and fails it for any other skipped test. */
import { isMissingSharedFile } from './shared-files.ts';

const reasonOf = (test) => test.result().note;
const lineFor = (test) => `    ${test.module.relativeModuleId} > ${test.fullName}`;

function leftOutLines(tests) {
  if (tests.length === 0) return ['No test was left out for want of a file.'];
  const linesFor = (reason) => [`  ${reason}:`, ...tests.filter((test) => reasonOf(test) === reason).map(lineFor)];
  return [
    `Tests left out: ${tests.length}. They read other people's files, which are not in the repository.`,
    ...[...new Set(tests.map(reasonOf))].sort().flatMap(linesFor),
  ];
}

export class SkipReporter {
  onInit(vitest) {
    this.vitest = vitest;
  }

  onTestRunStart(specifications) {
    this.isFilteredByLine = specifications.some(({ testLines }) => testLines?.length > 0);
  }

  onTestRunEnd(modules, _errors, outcome) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    const leftOut = skipped.filter((test) => isMissingSharedFile(reasonOf(test)));
    const others = skipped.filter((test) => !leftOut.includes(test));
    this.vitest.logger.log(leftOutLines(leftOut).join('\n'));

    // Vitest also counts as skipped the tests that a filter passes over, and those that follow a failed hook.
    const isFiltered = this.isFilteredByLine || this.vitest.getGlobalTestNamePattern() !== undefined;
    if (others.length === 0 || isFiltered || outcome !== 'passed') return;
    const advice = 'The run fails, because these tests were skipped. A test may skip only through sharedPath.';
    this.vitest.logger.error([advice, ...others.map(lineFor)].join('\n'));
    process.exitCode = 1;
  }
}
