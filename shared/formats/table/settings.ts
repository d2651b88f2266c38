import { quoted } from '../findings.ts';
import { type Cell, isBlank } from '../numerals.ts';
import { holdsFigure, isFigure } from './figures.ts';
import { columnOf, splitHeading, splitUnit, unitNamed } from './headings.ts';
import type { Ledger } from './ledger.ts';
import { cellKey, cellPlace, type Sheet, type SheetDate } from './sheet.ts';
import { type Statement, statementAt } from './statements.ts';

/** The words for one setting, as `splitHeading` gives them. */
export interface SettingSpec {
  readonly label: RegExp;
  /** Words that name it only together with a unit of length: `Quay, 500 m`, but not `Quay 7`. */
  readonly labelWithUnit?: RegExp;
  /** True when its value need not be a figure. */
  readonly text?: boolean;
}

export interface Setting {
  /** Without its unit of length. */
  readonly value: Cell;
  readonly unit?: string;
  readonly date?: SheetDate;
  readonly place: string;
  /** The label as it is written, and the cell after the value: either may state a unit of another kind. */
  readonly label: string;
  readonly beside: string;
}

export const QUAY_LENGTH: SettingSpec = {
  label:
    /^((total|usable|useable|available|overall|max(imum)?) )?((quay(side| wall)?|berth(ing)?|wharf|pier|dock|jetty) ?(length|len|size|space)|length of (the )?(quay|berth|wharf|pier|dock|jetty))( (total|available))?$|^(kailänge|kadelengte|longueur d[ue] quai|(longitud|largo) del? muelle|lunghezza (della )?banchina|comprimento do cais)$/,
  labelWithUnit: /^((total|usable|available) )?(quay|wharf|pier)$/,
};
export const SECTION_LENGTH: SettingSpec = {
  label: /^((berth|quay) )?section ?(length|size)$|^length (of (a |one |each )?|per )section$/,
};
export const CLEARANCE: SettingSpec = {
  label:
    /^((min(imum)?|safety|mooring|vessel|ship) )?clearance$|^safety (margin|distance|gap)$|^(clearance|gap|spacing|space|distance|margin) (between|per) (vessel|ship)s?$|^(vessel|ship) spacing$|^sicherheitsabstand$/,
};
export const PROBLEM: SettingSpec = { label: /^problem$/, text: true };

/** Between the parts of a cell such as `Week 12 - quay length: 500 m; clearance: 20 m`. */
const PART_BREAK = /\s*[;|\n]\s*|, (?=\p{L})| [-–—] (?=\p{L})/u;
const LABEL_AND_VALUE =
  /^([^:=]{2,60}?)\s*[:=]\s*(\S.*)$|^(\D{2,60}?)(?: is| of)? (\d[\d\s.,'’]*\p{L}{0,10}\.?)$/u;
const LONGEST_LINE = 300;

type Specs = Readonly<Record<string, SettingSpec>>;

interface Found {
  readonly key: string;
  readonly setting: Setting;
  readonly cells: Statement['cells'];
}

function keyOf(specs: Specs, text: Cell): string | undefined {
  const { label } = splitHeading(text);
  if (label === '') return undefined;
  for (const key in specs)
    if (specs[key].label.test(label) || specs[key].labelWithUnit?.test(label)) return key;
  return undefined;
}

function settingOf(
  spec: SettingSpec,
  label: string,
  cell: Cell,
  beside: string,
  place: string,
): Setting | undefined {
  const [value, ownUnit] = spec.text ? [cell] : splitUnit(cell);
  const heading = splitHeading(label);
  const unit = ownUnit ?? heading.unit ?? unitNamed(beside);
  if (unit === undefined && !spec.label.test(heading.label)) return undefined;
  return { value, unit, place, label, beside };
}

/** One sheet's settings, in reading order. */
class Search {
  readonly found: Found[] = [];
  /** Labels with words beside them where a figure belongs. */
  readonly unclear: { key: string; place: string; text: string }[] = [];
  /** Labels of one word that head a row of figures, as the name of a vessel does. */
  readonly names = new Set<string>();
  readonly #sheet: Sheet;
  readonly #specs: Specs;
  /** Texts that have been seen to be no setting: a long list repeats a few names. */
  readonly #plain = new Set<string>();

  constructor(sheet: Sheet, specs: Specs, ledger: Ledger) {
    this.#sheet = sheet;
    this.#specs = specs;
    for (const [row, cells] of sheet.rows.entries()) {
      for (let column = 0; column < cells.length; column++) {
        const cell = cells[column];
        if (typeof cell === 'number' || cell.length < 3 || cell.length > LONGEST_LINE) continue;
        if ((cell[0] >= '0' && cell[0] <= '9') || this.#plain.has(cell)) continue;
        if (ledger.isLeft(sheet, row, column) && !sheet.merged?.has(cellKey(row, column)))
          this.#examine(cell, row, column);
      }
    }
  }

  #examine(text: string, row: number, column: number): void {
    if (this.#readWithin(text, row, column)) return;
    const key = keyOf(this.#specs, text);
    if (key !== undefined) this.#readAround(key, text, row, column);
    else if (this.#plain.size < 10_000) this.#plain.add(text);
  }

  /** Labels and values in one cell. */
  #readWithin(text: string, row: number, column: number): boolean {
    if (!/[:=\d]/.test(text)) return false;
    const place = cellPlace(this.#sheet, row, column);
    const beside = String(this.#sheet.rows[row][column + 1] ?? '');
    const parts = text.split(PART_BREAK).map((part) => {
      const [, label, value] = part.match(LABEL_AND_VALUE)?.filter(Boolean) ?? [];
      const key = label === undefined ? undefined : keyOf(this.#specs, label);
      const isValue = key !== undefined && (this.#specs[key].text || /^[-+]?\.?\d/.test(value));
      return {
        part,
        key,
        setting: isValue ? settingOf(this.#specs[key], label, value, beside, place) : undefined,
      };
    });
    const isUnderstood = parts.some(({ setting }) => setting);
    for (const { part, key, setting } of parts) {
      if (key !== undefined && setting) this.found.push({ key, setting, cells: [[row, column]] });
      else if (key !== undefined && /\d/.test(part) && !/^\S+ ?[:=]? ?\d+$/.test(part))
        this.unclear.push({ key, place, text: part });
      else if (isUnderstood && holdsFigure(part)) this.unclear.push({ key: '', place, text: part });
    }
    return parts.some(({ key }) => key !== undefined);
  }

  /** A label with its value beside it or under it. */
  #readAround(key: string, label: string, row: number, column: number): void {
    const [sheet, spec] = [this.#sheet, this.#specs[key]];
    const [, next = '', third = ''] = sheet.rows[row].slice(column, column + 3);
    const isOneWord = !/\s|length/.test(splitHeading(label).label);
    if (isOneWord && isFigure(third) && !isBlank(next) && !unitNamed(String(next))) this.names.add(label);

    const isLabel = (cell: Cell): boolean => keyOf(this.#specs, cell) !== undefined;
    const statement = statementAt(sheet, row, column, spec.text ?? false, isLabel);
    if (statement) {
      const { value, beside, cells } = statement;
      const setting = settingOf(
        spec,
        label,
        sheet.rows[value[0]][value[1]],
        beside,
        cellPlace(sheet, ...value),
      );
      const date = sheet.dates?.get(cellKey(...value));
      if (setting) this.found.push({ key, setting: { ...setting, date }, cells });
    } else if (
      !isBlank(next) &&
      !isLabel(next) &&
      !unitNamed(String(next)) &&
      columnOf(sheet.rows[row], 'vessel') < 0
    ) {
      if (spec.label.test(splitHeading(label).label))
        this.unclear.push({ key, place: cellPlace(sheet, row, column), text: `${label}: ${next}` });
    }
  }
}

/**
 * Finds settings wherever they stand, and marks their cells as used: do this before taking a table's rows.
 * Of two that disagree the first counts, so the main sheet should come first.
 */
export function findSettings<Key extends string>(
  ledger: Ledger,
  sheets: readonly Sheet[],
  specs: Readonly<Record<Key, SettingSpec>>,
): Partial<Record<Key, Setting>> {
  const searches = sheets.map((sheet) => new Search(sheet, specs, ledger));
  const names = new Set(searches.flatMap((search) => [...search.names]));
  const settings: Record<string, Setting> = {};
  for (const [index, { found }] of searches.entries()) {
    for (const { key, setting, cells } of found) {
      if (names.has(setting.label)) continue;
      const first = settings[key];
      for (const [row, column] of cells) {
        if (first) ledger.excuse(sheets[index], [row], [column]);
        else ledger.use(sheets[index], row, column);
      }
      if (!first) settings[key] = setting;
      else if (String(first.value) !== String(setting.value) || first.date?.serial !== setting.date?.serial) {
        const stated = quoted(`${setting.label}: ${setting.value}`);
        ledger.findings.warn(setting.place, `${stated} was ignored in favour of ${first.place}`);
      }
    }
  }
  for (const { key, place, text } of searches.flatMap((search) => search.unclear)) {
    if (!settings[key]) ledger.findings.warn(place, `${quoted(text)} gives no plain figure, and was ignored`);
  }
  return settings as Partial<Record<Key, Setting>>;
}
