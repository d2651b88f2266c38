// The labels of the settings that both problems have.

/** The words for one setting, as `splitHeading` gives them. */
export interface SettingSpec {
  readonly label: RegExp;
  /** Words that name it only together with a unit of length: `Quay, 500 m`, but not `Quay 7`. */
  readonly labelWithUnit?: RegExp;
  /** True when its value need not be a figure. */
  readonly text?: boolean;
  /** Words of this form under the label are its value, unless those beside it have the form too. */
  readonly form?: RegExp;
  /** Its words may head a column too, so only a value beside them is the setting. */
  readonly isAlsoColumn?: boolean;
}

const QUAY = '(quay(side| wall)?|berth(ing)?|wharf|pier|dock|jetty)';
const EXTENT = '(total|use?able|available|overall|max(imum)?)';
const QUAY_LABELS = [
  `(${EXTENT} )?(${QUAY} ?(length|len|size|space|limit)|length of (the )?${QUAY})( ${EXTENT})?`,
  `${EXTENT} (quay(side| wall)?|wharf)|quay(side| wall)|(use?able|available) length|(quay|length) available`,
  'kailänge|kadelengte|longueur d[ue] quai|(longitud|largo) del? muelle|lunghezza (della )?banchina',
];

export const QUAY_LENGTH: SettingSpec = {
  label: new RegExp(`^(${QUAY_LABELS.join('|')})$`),
  labelWithUnit: new RegExp(`^(the |${EXTENT} )?${QUAY}$`),
};
export const SECTION_LENGTH: SettingSpec = {
  label: /^((berth|quay) )?section ?(length|size)$|^length (of (a |one |each )?|per )section$/,
};
export const CLEARANCE: SettingSpec = {
  label:
    /^((min(imum)?|safety|mooring|vessel|ship) )?clearance$|^safety (margin|distance|gap)$|^(clearance|gap|spacing|space|distance|margin) (between|per) (vessel|ship)s?$|^(vessel|ship) spacing$|^sicherheitsabstand$/,
};
export const PROBLEM: SettingSpec = { label: /^problem$/, text: true };
