// Everything on a sheet is placed in percentages, so that it fits any screen or page while text keeps its size.
import type { Minutes } from '../../../problem/schedule/clock.ts';
import { type Content, type Html, html } from '../../html.ts';
import { type Area, meets, type Sheet } from './sheets.ts';

export type Point = readonly [at: number, time: Minutes];

export const percent = (value: number): string => `${Math.round(100 * value) / 100}%`;

/** Left, top, width and height of the part that lies on the sheet. */
function boxOf(sheet: Sheet, { from, to, since, until }: Area): string[] {
  const top = Math.max(0, sheet.y(since));
  const bottom = Math.min(100, sheet.y(until));
  return [sheet.x(from), top, sheet.x(to) - sheet.x(from), bottom - top].map(percent);
}

/** The CSS that lays an element over an area. */
export function placed(sheet: Sheet, area: Area): string {
  const [left, top, width, height] = boxOf(sheet, area);
  return `left:${left};top:${top};width:${width};height:${height}`;
}

export function rectangle(sheet: Sheet, kind: string, area: Area): Content {
  if (!meets(sheet, area)) return false;
  const [x, y, width, height] = boxOf(sheet, area);
  return html`<rect class="${kind}" x="${x}" y="${y}" width="${width}" height="${height}"/>`;
}

export function line(sheet: Sheet, kind: string, a: Point, b: Point, width?: number): Content {
  if (Math.max(a[1], b[1]) < sheet.since || Math.min(a[1], b[1]) > sheet.until) return false;
  const [x1, y1, x2, y2] = [a, b].flatMap(([at, time]) => [sheet.x(at), sheet.y(time)]).map(percent);
  const thickness = width !== undefined && html` stroke-width="${width}"`;
  return html`<line class="${kind}" x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}"${thickness}/>`;
}

export function dot(sheet: Sheet, kind: string, [at, time]: Point): Content {
  if (time < sheet.since || time >= sheet.until) return false;
  return html`<circle class="${kind}" cx="${percent(sheet.x(at))}" cy="${percent(sheet.y(time))}" r="3.5"/>`;
}

/** A kind of thing that is drawn, and its entry in the legend. */
export interface Mark {
  readonly meaning: string;
  /** SVG, 28 wide and 16 high. */
  readonly sample: Html;
  /** Drawn behind the vessels. */
  readonly behind?: boolean;
  draw?(sheet: Sheet): Content;
}

export const lineSample = (kind: string, width?: number): Html =>
  html`<line class="${kind}" x1="2" y1="8" x2="26" y2="8"${width !== undefined && html` stroke-width="${width}"`}/>`;

export const areaSample = (kind: string): Html =>
  html`<rect class="${kind}" x="1" y="1" width="26" height="14"/>`;
