// Metadata travels in HTTP headers, which are safe only in US-ASCII. S3 takes and gives other text as RFC 2047 words.

const WORD = /=\?utf-8\?([bq])\?([^?]*)\?=(?:\s+(?==\?))?/gi;

export function headerText(text: string): string {
  return /^[ -~]*$/.test(text) ? text : `=?UTF-8?B?${Buffer.from(text).toString('base64')}?=`;
}

function bytesIn(encoding: string, content: string): string {
  if (encoding.toLowerCase() === 'b') return Buffer.from(content, 'base64').toString('latin1');
  return content
    .replaceAll('_', ' ')
    .replace(/=([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number(`0x${hex}`)));
}

/** The inverse of `headerText`, in either of the standard's encodings. */
export function textInHeader(header: string): string {
  const bytes = header.replace(WORD, (_, encoding, content) => bytesIn(encoding, content));
  return bytes === header ? header : Buffer.from(bytes, 'latin1').toString();
}
