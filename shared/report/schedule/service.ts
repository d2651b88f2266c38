// How well a terminal serves its calls: stays, due times and pro forma windows.
import { berthsOnWindow } from '../../problem/schedule/plan.ts';
import { DEFAULT_WINDOW_TOLERANCE } from '../../problem/schedule/terminal.ts';
import { type Content, html } from '../html.ts';
import { counted, numberText, percentText } from '../numbers.ts';
import { section } from '../sections.ts';
import { named, table } from '../table.ts';
import { type FullView, sumOf, type View, type Visit } from './visits.ts';
import { durationText, hoursText, nameText } from './words.ts';

const NO_LINE = 'No line given';

const toleranceOf = ({ schedule }: View): number => schedule?.windowTolerance ?? DEFAULT_WINDOW_TOLERANCE;

const withWindows = ({ visits }: View): Visit[] => visits.filter(({ call }) => call.window);

export function onWindowCount(view: View, visits = view.visits): number {
  return visits.filter(({ call, berthing }) => berthsOnWindow(call, berthing, toleranceOf(view))).length;
}

/** "5 of 6", or nothing where no call has a pro forma. */
export function onWindowText(view: View): string | undefined {
  const all = withWindows(view);
  return all.length > 0 ? `${numberText(onWindowCount(view))} of ${numberText(all.length)}` : undefined;
}

export function windowSentences(view: View): string[] {
  const all = withWindows(view);
  if (all.length === 0) return [];
  const missed = all.filter(({ isOnWindow }) => !isOnWindow).length;
  const late =
    missed > 0 ? `; ${numberText(missed)} ${missed === 1 ? 'arrives' : 'arrive'} too late for it` : '';
  return [`Of the calls with a pro forma, ${onWindowText(view)} berth on window${late}.`];
}

/** The lines in the order of their names, where the file gives any. */
function linesOf(view: View): [name: string, visits: Visit[]][] {
  const all = withWindows(view);
  const lineOf = ({ call }: Visit): string => call.line ?? NO_LINE;
  const names = all.some(({ call }) => call.line !== undefined) ? [...new Set(all.map(lineOf))].sort() : [];
  return names.map((name) => [name, all.filter((visit) => lineOf(visit) === name)]);
}

export function windowLines(view: View): string[] {
  const byLine = linesOf(view).map(
    ([name, visits]) => `  ${name}: ${onWindowCount(view, visits)} of ${visits.length}`,
  );
  return [...windowSentences(view), ...byLine];
}

/** In real hours. A result that comes without its schedule has only the weighted ones. */
export function staySentences({ visits, schedule }: View): string[] {
  if (!schedule) return [];
  const late = visits.filter(({ late }) => late > 0);
  const held = visits.filter(({ done, departure }) => done < departure);
  const slower = sumOf(visits, ({ berthing, done, call }) => done - berthing - call.stay);
  const who = (some: Visit[], verb: string): string =>
    some.length === 1 ? `${nameText(some[0].vessel)} ${verb}s` : `${counted(some.length, 'call')} ${verb}`;
  const total = (some: Visit[], minutes: (visit: Visit) => number): string =>
    `${durationText(sumOf(some, minutes))}${some.length > 1 ? ' in all' : ''}`;
  return [
    slower > 0 && `Work takes ${durationText(slower)} longer than at its fastest.`,
    held.length > 0 &&
      `${who(held, 'wait')} alongside for the tide, ${total(held, ({ done, departure }) => departure - done)}.`,
    late.length > 0 && `${who(late, 'leave')} late, by ${total(late, (visit) => visit.late)}.`,
  ].filter((sentence) => sentence !== false);
}

export function windowSection(view: FullView): Content {
  const all = withWindows(view);
  if (all.length === 0) return false;
  const onWindow = (visits: Visit[]): Content => {
    const count = onWindowCount(view, visits);
    return html`<b>${numberText(count)}</b> (${percentText(count / visits.length, Math.floor)})`;
  };
  const rows = table<[string, Visit[]]>(
    [...linesOf(view), ['All lines', all]],
    [
      { heading: 'Line', twelfths: 12, isText: true, cell: ([name]) => named(name) },
      { heading: 'Calls', twelfths: 2, cell: ([, visits]) => visits.length },
      {
        heading: 'Arrive in time',
        twelfths: 3,
        cell: ([, visits]) => sumOf(visits, ({ isOnWindow }) => Number(isOnWindow)),
      },
      { heading: 'Berth on window', twelfths: 4, cell: ([, visits]) => onWindow(visits) },
      {
        heading: 'Leave within it',
        twelfths: 3,
        cell: ([, visits]) =>
          visits.filter(({ call, departure }) => call.window && departure <= call.window.until).length,
      },
    ],
  );
  const note = `Of the calls with a pro forma. An arrival or a berthing counts until ${hoursText(toleranceOf(view))} after the window opens.`;
  return section('windows', 'Berthing on window', note, rows);
}
