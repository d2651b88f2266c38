const LITTER_NAMES = [
  /^$/, // A folder marker ends in a slash.
  /_\$folder\$$/,
  /^\./, // .DS_Store, ._forks, .~lock files, swap files
  /^~[$]|~$|^#.*#$/, // Locks, backups and autosaves of editors
  /^(thumbs\.db|ehthumbs\.db|desktop\.ini|icon\r)$/i,
  /\.(crdownload|download|opdownload|part|partial|filepart|tmp|temp|sw[op]|bak)$/i,
  /:zone\.identifier$/i,
];
const LITTER_FOLDERS = /(^|\/)(__MACOSX|\.git|\.Trash(es)?|\$RECYCLE\.BIN|[^/]*\.download)\//;

/** True for what lands in a folder without being anyone's upload. */
export function isLitter(key: string): boolean {
  const name = key.slice(key.lastIndexOf('/') + 1);
  return LITTER_FOLDERS.test(key) || LITTER_NAMES.some((pattern) => pattern.test(name));
}
