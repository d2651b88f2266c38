import type { ScheduleResult } from '../../problem/schedule/result.ts';
import type { Schedule } from '../../problem/schedule/schedule.ts';
import { html } from '../html.ts';
import { shortText } from '../numbers.ts';
import { page } from '../page.ts';
import { proofSection, SECTIONS_STYLE, section, warningsSection } from '../sections.ts';
import { TABLE_STYLE } from '../table.ts';
import { costText, qualityText } from '../words.ts';
import { berthTable } from './tables.ts';
import { visitsOf } from './visits.ts';

/** The content of a schedule's `report.html`. `title` names the instance. */
export function scheduleReportHtml(schedule: Schedule, result: ScheduleResult, title: string): string {
  const body = html`<main><h1>${costText(result)}, ${qualityText(result)}</h1>${[
    warningsSection(result),
    section('berths', 'Berths', 'By berthing time.', berthTable(schedule, visitsOf(schedule, result)), true),
    proofSection(result, shortText(result.lowerBound, Math.floor), {}),
  ]}</main>`;
  return page({ title: `Berth plan for ${title}`, body, style: SECTIONS_STYLE + TABLE_STYLE });
}
