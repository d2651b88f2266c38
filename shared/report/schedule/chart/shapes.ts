// Everything on a sheet is placed in percentages, so that it fits any screen or page while text keeps its size.
import type { Minutes } from '../../../problem/schedule/clock.ts';
import type { Period } from '../../../problem/schedule/schedule.ts';
import { type Content, type Html, html } from '../../html.ts';
import { across, type Lane } from './lanes.ts';
import { type Area, boxIn, laneOf, meets, type Sheet } from './sheets.ts';

export type Point = readonly [at: number, time: Minutes, quay?: string];

export const percent = (value: number): string => `${Math.round(100 * value) / 100}%`;

/** The CSS that lays an element over an area. */
export function placed(sheet: Sheet, area: Area): string {
  const [left, top, width, height] = boxIn(sheet, laneOf(sheet, area), area).map(percent);
  return `left:${left};top:${top};width:${width};height:${height}`;
}

/** Over a lane, or between two shares of its width. */
export function laneRectangle(
  sheet: Sheet,
  kind: string,
  lane: Lane,
  period: Period,
  [from, to] = [0, 1],
): Content {
  if (!meets(sheet, period)) return false;
  const left = across(lane, from);
  const [x, y, width, height] = boxIn(sheet, { left, width: across(lane, to) - left }, period).map(percent);
  return html`<rect class="${kind}" x="${x}" y="${y}" width="${width}" height="${height}"/>`;
}

export const rectangle = (sheet: Sheet, kind: string, area: Area): Content =>
  laneRectangle(sheet, kind, laneOf(sheet, area), area);

/** Down the whole sheet. */
export const laneLine = (kind: string, x: number): Html =>
  html`<line class="${kind}" x1="${percent(x)}" x2="${percent(x)}" y2="100%"/>`;

/** Across the whole sheet. */
export function timeLine(sheet: Sheet, kind: string, time: Minutes): Content {
  if (time < sheet.since || time > sheet.until) return false;
  const y = percent(sheet.y(time));
  return html`<line class="${kind}" x2="100%" y1="${y}" y2="${y}"/>`;
}

export function line(sheet: Sheet, kind: string, a: Point, b: Point, width?: number): Content {
  if (Math.max(a[1], b[1]) < sheet.since || Math.min(a[1], b[1]) > sheet.until) return false;
  const [x1, y1, x2, y2] = [a, b]
    .flatMap(([at, time, quay]) => [sheet.x(at, quay), sheet.y(time)])
    .map(percent);
  const thickness = width !== undefined && html` stroke-width="${width}"`;
  return html`<line class="${kind}" x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}"${thickness}/>`;
}

export function dot(sheet: Sheet, kind: string, [at, time, quay]: Point): Content {
  if (time < sheet.since || time >= sheet.until) return false;
  return html`<circle class="${kind}" cx="${percent(sheet.x(at, quay))}" cy="${percent(sheet.y(time))}" r="3.5"/>`;
}

/** A kind of thing that is drawn, and its entry in the legend. */
export interface Mark {
  readonly meaning: string;
  /** SVG, 28 wide and 16 high. */
  readonly sample: Html;
  /** Drawn behind the vessels. */
  readonly behind?: boolean;
  /** The checkbox that shows it. The style sheet knows it by its id. */
  readonly toggle?: { readonly id: string; readonly name: string; readonly isOn: boolean };
  draw?(sheet: Sheet): Content;
}

export const lineSample = (kind: string, width?: number): Html =>
  html`<line class="${kind}" x1="2" y1="8" x2="26" y2="8"${width !== undefined && html` stroke-width="${width}"`}/>`;

export const areaSample = (kind: string): Html =>
  html`<rect class="${kind}" x="1" y="1" width="26" height="14"/>`;
