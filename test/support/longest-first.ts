import { BaseSequencer, type TestSpecification } from "vitest/node";

/** Each of these takes minutes, and would keep one worker busy long after the others if it began late. */
const LONGEST = [
  "test/faults/short-round.test.ts",
  "test/install/install.test.ts",
  "test/manual.test.ts",
  "test/browser/story.test.ts",
];

/** A clean clone has no timings to go by, and Vitest would take the size of a file for its length. */
export class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const longest = LONGEST.flatMap((path) => files.filter(({ moduleId }) => moduleId.endsWith(path)));
    return [...new Set([...longest, ...(await super.sort(files))])];
  }
}
