// The one way in to all that tells a table's columns and summary rows by what they hold, and not by a heading.
// It stays for the files that it reads. Add no guess: a file that needs one should say what its columns are.
export { completedByShape, tableWithDates } from './call-shape.ts';
export { idleJudge, isLongerThanAnyShip, namesLikeSettings, withoutMeasures } from './lookalikes.ts';
export { statisticsNamed } from './statistics.ts';
export { withoutSummaries } from './summaries.ts';
export { findLayoutByShape } from './vessel-shape.ts';
