// The settings of a schedule, as lines above a header or on a sheet of their own.
import { YEAR_FIRST } from '../../../problem/options.ts';
import { type Findings, quoted } from '../../findings.ts';
import { isMissing } from '../../numerals.ts';
import type { CellUsage } from '../../table/cell-usage.ts';
import { isFigure } from '../../table/figures.ts';
import { isHeading, unitNamed } from '../../table/headings.ts';
import { PROBLEM } from '../../table/setting-labels.ts';
import { findSettings, type Setting } from '../../table/settings.ts';
import type { Sheet } from '../../table/sheet.ts';
import { SETTING_FIELDS, SETTINGS, type SettingKind } from '../fields.ts';
import { settingsSchema } from '../json-schema.ts';
import { TERMINAL_SETTING_FIELDS } from '../terminal-fields.ts';
import { defined, type Placed, type Settings } from '../written.ts';
import type { Entry, Values } from './values.ts';

const SPECS = { problem: PROBLEM, ...SETTING_FIELDS };

export type StatedSettings = Partial<Record<keyof typeof SPECS, Setting>>;

/** Where a value was left out, the note beside it is no value. */
const SENTENCE = /^([^\s\d]+ ){5}/;
const UNIT_OF_TIME = /^[[(]?(h|hrs?|hours?|mins?|minutes|days?|utc|gmt)[\])]?$/i;

/** Marks their cells, and those of labels that were left blank. Call it before taking any table's rows. */
export function findScheduleSettings(usage: CellUsage, sheets: readonly Sheet[]): StatedSettings {
  const stated = Object.entries(findSettings(usage, sheets, SPECS));
  const specs = Object.values(SPECS);
  for (const sheet of sheets) {
    for (const [row, cells] of sheet.rows.entries()) {
      const column = cells.findIndex((cell) => cell !== '');
      if (column < 0 || !isMissing(cells[column + 1] ?? '') || cells.some(isFigure)) continue;
      if (specs.some(({ label }) => isHeading(cells[column], label))) usage.excuse(sheet, [row], [column]);
    }
  }
  return Object.fromEntries(stated.filter(([, { value }]) => !SENTENCE.test(String(value))));
}

/** A quay of `1,200` or `1.200` has over a thousand units if it would otherwise hold none of the vessels. */
export function withThousands(stated: StatedSettings, calls: readonly { length?: number }[]): StatedSettings {
  const { quayLength } = stated;
  const [, thousands, rest] = /^([1-9]\d?)[.,](\d{3})$/.exec(String(quayLength?.value)) ?? [];
  if (typeof quayLength?.value !== 'string' || !rest) return stated;
  const holdsNone = calls.every(({ length = 0 }) => length > Number(`${thousands}.${rest}`));
  return holdsNone ? { ...stated, quayLength: { ...quayLength, value: Number(thousands + rest) } } : stated;
}

function dateOrderOf({ cell, place }: Entry, findings: Findings): Settings['dateOrder'] {
  const text = String(cell);
  if (/^(dd?\W?m+\W?y|day\W)/i.test(text)) return 'dmy';
  if (/^(m+\W?dd?\W?y|month\W)/i.test(text)) return 'mdy';
  if (/^(yy?\W?m+\W?d|year\W)/i.test(text)) return YEAR_FIRST;
  if (!/^(y+\W?m+\W?d|iso)/i.test(text))
    findings.fault(place(), `expected dmy, mdy or ymd, found ${quoted(text)}`);
  return undefined;
}

export function readSettings(
  stated: StatedSettings,
  epoch: Entry['epoch'],
  values: Values,
  findings: Findings,
): Placed<Settings> {
  function read<Value>(key: keyof StatedSettings, reader: (entry: Entry) => Value): Value | undefined {
    const setting = stated[key];
    if (!setting) return undefined;
    const { value, date, label, beside, place } = setting;
    const unit = setting.unit ?? (UNIT_OF_TIME.test(beside) ? beside.replace(/\W/g, '') : undefined);
    const heading = unit ? `${label.replace(/ ?[[(].*/, '')} (${unit})` : label.replace(/\s*[:=]$/, '');
    // "30 m" is no changeover of 30 hours.
    const cell =
      key !== 'problem' && SETTING_FIELDS[key].kind === 'hours' && setting.unit
        ? `${value} ${setting.unit}`
        : value;
    return reader({ cell, date, epoch, heading, place: () => place });
  }
  const readers: Record<SettingKind, (entry: Entry) => unknown> = {
    length: (entry) => values.length(entry, 'length'),
    point: (entry) => values.length(entry, 'amount'),
    number: (entry) => values.number(entry),
    hours: (entry) => values.hours(entry),
    time: (entry) => values.time(entry),
    zone: ({ cell }) => String(cell),
    unit: ({ cell }) => unitNamed(String(cell)) ?? cell,
    flag: (entry) => values.flag(entry),
    depth: (entry) => values.depth(entry),
    dateOrder: (entry) => dateOrderOf(entry, findings),
  };
  const settings: Settings = Object.fromEntries(
    SETTINGS.map(([field, { kind }]) => {
      const value = read(field, readers[kind]);
      const isChecked = value !== undefined && field in TERMINAL_SETTING_FIELDS;
      return [
        field,
        isChecked
          ? values.fitting({ place: () => stated[field]?.place ?? field }, value, settingsSchema.shape[field])
          : value,
      ];
    }),
  );
  if (settings.hourCost === 0)
    findings.fault(stated.hourCost?.place ?? 'hourCost', 'the cost of an hour must be above 0');
  return defined({
    ...settings,
    place: (field) => stated[field as keyof StatedSettings]?.place ?? field ?? 'file',
  });
}
