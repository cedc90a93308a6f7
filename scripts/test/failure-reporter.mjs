import { appendFileSync } from 'node:fs';

/** @param {{ message?: string }} [error] */
const firstLine = (error) => String(error?.message).split('\n')[0];

/** @param {import('vitest/node').TestModule} file */
function failuresIn(file) {
  const outsideTests = [file, ...file.children.allSuites()].flatMap((group) => group.errors());
  return [
    ...outsideTests.map((error) => `${file.relativeModuleId}: ${firstLine(error)}`),
    ...[...file.children.allTests('failed')].map(
      (test) => `${file.relativeModuleId} > ${test.fullName}: ${firstLine(test.result().errors?.[0])}`,
    ),
  ];
}

/** A Vitest reporter. It adds a line for each failure to the file that GUARDBAR_FAILURES names. */
export default class FailureReporter {
  /**
   * @param {readonly import('vitest/node').TestModule[]} files
   * @param {readonly { message?: string }[]} unhandled
   */
  onTestRunEnd(files, unhandled) {
    const lines = [
      ...files.flatMap(failuresIn),
      ...unhandled.map((error) => `Unhandled: ${firstLine(error)}`),
    ];
    const list = process.env.GUARDBAR_FAILURES;
    if (list) appendFileSync(list, lines.map((line) => `${line}\n`).join(''));
  }
}
