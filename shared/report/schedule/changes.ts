// The list of changes from the last plan, for the page and for the terminal.
import type { PlanChange, PlanSlot } from '../../problem/schedule/changes.ts';
import { minutesOf } from '../../problem/schedule/clock.ts';
import { type Html, html } from '../html.ts';
import { named, table } from '../table.ts';
import { listLines } from '../terminal.ts';
import { lengthText } from '../words.ts';
import type { View } from './visits.ts';
import { changesSentence, changeText, hoursText, timeTexter } from './words.ts';

function slotTexter(view: View): (slot?: PlanSlot) => string | undefined {
  const time = timeTexter(view);
  return (slot) =>
    slot &&
    [
      slot.quay,
      lengthText(slot.start, view.plan.lengthUnit),
      slot.berthing !== undefined && time(minutesOf(slot.berthing)),
    ]
      .filter(Boolean)
      .join(', ');
}

/** Whose the delay is, and why the freeze did not hold. */
function causesOf({ ownDelay = 0, ourDelay = 0, released }: PlanChange): string[] {
  const delay =
    ownDelay > 0 && ourDelay > 0
      ? `Of the delay, ${hoursText(ownDelay)} is its own and ${hoursText(ourDelay)} is ours.`
      : `The delay is ${ownDelay > 0 ? 'its own' : 'ours'}.`;
  return [
    ...(ownDelay + ourDelay > 0 ? [delay] : []),
    ...(released === undefined ? [] : [`It was frozen, but ${released}.`]),
  ];
}

export function changeLines(view: View, most: number): string[] {
  const { changes, lengthUnit } = view.plan;
  if (!changes?.length) return changes ? [changesSentence(changes)] : [];
  const slotText = slotTexter(view);
  const [heading, ...items] = listLines(
    changesSentence(changes),
    changes.map((change) => `${change.vessel} ${changeText(change, lengthUnit)}.`),
    most,
  );
  const detailsOf = (change: PlanChange): string[] =>
    [
      ...(change.old ? [`Was: ${slotText(change.old)}`] : []),
      ...(change.new ? [`Now: ${slotText(change.new)}`] : []),
      ...causesOf(change),
    ].map((line) => `    ${line}`);
  return [heading, ...items.flatMap((item, k) => [item, ...(k < most ? detailsOf(changes[k]) : [])])];
}

export function changeTable(view: View, changes: readonly PlanChange[]): Html {
  const slotText = slotTexter(view);
  const described = (change: PlanChange): Html =>
    html`${changeText(change, view.plan.lengthUnit)}${causesOf(change).map((cause) => html` <small>${cause}</small>`)}`;
  return table(changes, [
    { heading: 'Vessel', twelfths: 12, isText: true, cell: ({ vessel }) => named(vessel) },
    { heading: 'Was', twelfths: 6, isText: true, cell: (change) => slotText(change.old) },
    { heading: 'Now', twelfths: 6, isText: true, cell: (change) => slotText(change.new) },
    { heading: 'Change', twelfths: 12, isText: true, cell: described },
  ]);
}
