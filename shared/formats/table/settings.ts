import { quoted } from '../findings.ts';
import type { CellUsage } from './cell-usage.ts';
import type { SettingSpec } from './setting-labels.ts';
import { type Setting, SettingSearch } from './setting-search.ts';
import { cellPlace, type Sheet } from './sheet.ts';

export type { Setting };

/**
 * Finds settings wherever they stand, and marks their cells as used: do this before taking a table's rows.
 * Of two that disagree the first counts, so the main sheet should come first.
 * `vesselNames` are never labels, however they read.
 */
export function findSettings<Key extends string>(
  usage: CellUsage,
  sheets: readonly Sheet[],
  specs: Readonly<Record<Key, SettingSpec>>,
  vesselNames: readonly string[] = [],
): Partial<Record<Key, Setting>> {
  const searches = sheets.map((sheet) => new SettingSearch(sheet, specs, usage, vesselNames));
  const names = new Set(searches.flatMap((search) => [...search.names]));
  const settings: Record<string, Setting> = {};
  for (const { sheet, found } of searches) {
    for (const { key, setting, cells } of found) {
      if (names.has(setting.label)) continue;
      const first = settings[key];
      for (const [row, column] of cells) {
        if (first) usage.excuse(sheet, [row], [column]);
        else usage.use(sheet, row, column);
      }
      if (!first) settings[key] = setting;
      else if (String(first.value) !== String(setting.value) || first.date?.serial !== setting.date?.serial) {
        const stated = quoted(`${setting.label}: ${setting.value}`);
        usage.findings.warn(setting.place, `${stated} was ignored in favour of ${first.place}`);
      }
    }
  }
  for (const { sheet, unclear } of searches) {
    for (const { key, row, column, text } of unclear) {
      if (key !== undefined && key in settings) continue;
      usage.findings.warn(cellPlace(sheet, row, column), `not understood, and ignored: ${quoted(text)}`);
      usage.excuse(sheet, [row], [column]);
    }
  }
  return settings as Partial<Record<Key, Setting>>;
}
