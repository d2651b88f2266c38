import { type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../../problem/errors.ts';
import { quoted } from '../findings.ts';
import { checkCellCount, LIMITS } from '../limits.ts';
import { lineAt } from '../text.ts';

type Container = unknown[] | Record<string, unknown>;

const UNCLOSED_TEXT = 'this text is not closed, or has a stray backslash or tab';

const EXPECTED: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: 'a field name in double quotes',
  ColonExpected: '":"',
  CommaExpected: '","',
  CloseBraceExpected: '"}"',
  CloseBracketExpected: '"]"',
  EndOfFileExpected: 'the end of the file',
  UnexpectedEndOfComment: '"*/"',
  UnexpectedEndOfNumber: 'a number',
  InvalidSymbol: 'a value, or a name in double quotes',
};

function causeOf(code: ParseErrorCode, token: string): string {
  const expected = EXPECTED[printParseErrorCode(code)];
  if (!expected && token.startsWith('"')) return UNCLOSED_TEXT;
  return `expected ${expected ?? 'a value'}, found ${token ? quoted(token) : 'the end of the file'}`;
}

/**
 * JSON, with comments and trailing commas allowed. `JSON.parse` would keep the last of two equal
 * fields in silence, cannot stop at a limit, and often does not say where a fault is.
 * @throws InputError
 */
export function parseJson(source: string): unknown {
  // Pages and word processors leave no-break spaces between the values; inside a text they are the user's.
  const text = /[^\S \t\r\n]/.test(source)
    ? source.replace(/("(?:[^"\\\n]|\\.){0,10000}")|[^\S \t\r\n]/g, (_, literal) => literal ?? ' ')
    : source;
  const document: unknown[] = [];
  const open: Container[] = [document];
  let field = '';
  let values = 0;

  const fail = (cause: string, at: number): never => {
    const column = at - text.slice(0, at).lastIndexOf('\n');
    throw new InputError({ place: `line ${lineAt(text, at)}, column ${column}`, cause });
  };
  const put = (value: unknown): void => {
    checkCellCount(++values, 'file');
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else parent[field] = value;
  };
  const begin = (container: Container, at: number): void => {
    if (open.length > LIMITS.nesting)
      fail(`the nesting is deeper than the limit of ${LIMITS.nesting} levels`, at);
    put(container);
    open.push(container);
  };

  visit(
    text,
    {
      onObjectBegin: (at) => begin({}, at),
      onArrayBegin: (at) => begin([], at),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty(name, at): void {
        if (name === '__proto__') fail(`unknown field ${quoted(name)}`, at);
        if (Object.hasOwn(open[open.length - 1], name)) fail(`the field ${quoted(name)} is repeated`, at);
        field = name;
      },
      onLiteralValue: (value) => put(Object.is(value, -0) ? 0 : value),
      onError: (code, at, length) =>
        fail(`not valid JSON: ${causeOf(code, text.slice(at, at + length))}`, at),
    },
    { allowTrailingComma: true },
  );
  return document[0];
}
