import { spreadsheetCsv } from '../../shared/formats/csv-out.ts';
import { end, sendDigest } from '../../shared/jobs/ending.ts';
import { jsonFile, writeFiles, writeStatus } from '../../shared/jobs/folder.ts';
import { INBOX, memberPathOf, OUTCOME_FILES } from '../../shared/jobs/keys.ts';
import { countsOf, type Ledger } from '../../shared/jobs/sweep/ledger.ts';
import type { Change, Turn } from '../../shared/jobs/turn.ts';
import {
  compareWithKnown,
  concernLines,
  type JobOutcome,
  type Summary,
  summaryCells,
  summaryHeadline,
} from '../../shared/report/summary.ts';
import { summaryHtml } from '../../shared/report/summary-page.ts';

const NEVER_ENDED: JobOutcome = { status: 'error', message: 'the job did not end in time' };

function summaryOf({ state }: Turn, { variants, entries, deadline, warnings }: Ledger): Summary {
  return {
    version: 1,
    name: state.key.slice(INBOX.length),
    deadline: deadline === undefined ? undefined : new Date(deadline).toISOString(),
    variants,
    rows: entries.map(({ instance, variant, known, outcome = NEVER_ENDED }) => ({
      instance,
      variant: variants[variant].name,
      ...outcome,
      ...(known && compareWithKnown(outcome, known.value)),
      folder: memberPathOf(state.folder, variants[variant].name, instance),
    })),
    warnings,
  };
}

export async function publishSummary(turn: Turn, ledger: Ledger): Promise<Change> {
  const summary = summaryOf(turn, ledger);
  const entries = ledger.entries.map((entry) => ({ outcome: NEVER_ENDED, ...entry }));
  const news = { state: 'done', counts: countsOf({ ...ledger, entries }) } as const;
  await writeStatus(turn, news);
  await writeFiles(turn, [
    {
      name: 'summary.html',
      contentType: 'text/html; charset=utf-8',
      body: Buffer.from(summaryHtml(summary)),
    },
    jsonFile('summary.json', summary),
    {
      name: OUTCOME_FILES.summary,
      contentType: 'text/csv; charset=utf-8',
      body: Buffer.from(spreadsheetCsv(summaryCells(summary))),
    },
  ]);
  await sendDigest(turn, summaryHeadline(summary), concernLines(summary));
  return end(turn, news);
}
