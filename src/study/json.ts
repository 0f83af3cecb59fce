/** JSON as people write it: comments and trailing commas are allowed, and errors give the line. */
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import { InputError } from '../errors.ts';
import type { Problem } from './schema-problems.ts';

export interface JsonDocument {
  value: unknown;
  /** The line of the value at a dotted path, or of the nearest thing around it. */
  lineOf(path: string): number;
}

function causeOf({ error, offset, length }: ParseError, text: string): string {
  const code = printParseErrorCode(error);
  switch (code) {
    case 'InvalidSymbol': {
      const found = text.slice(offset, offset + Math.min(length, 30)).replace(/\p{Cc}/gu, '?');
      return `${found} is not JSON. Numbers need digits, and keys and text need straight double quotes`;
    }
    case 'PropertyNameExpected':
      return 'a key in double quotes is expected. Numbers need a decimal point, not a comma';
    case 'InvalidEscapeCharacter':
    case 'InvalidUnicode':
      return 'a backslash in JSON must be doubled. Write paths with / or \\\\';
    default:
      return `not valid JSON: ${code.replace(/\B[A-Z]/g, ' $&').toLowerCase()}`;
  }
}

export function parseJson(text: string, fileName: string): JsonDocument {
  const lineAt = (offset: number) => text.slice(0, offset).split(/\r\n|\r|\n/).length;
  const refuse = (offset: number, cause: string) => new InputError(`${fileName}, line ${lineAt(offset)}: ${cause}.`);
  const refuseRepeats = (node: Node): void => {
    const keys = new Set<string>();
    for (const child of node.children ?? []) {
      const key: string | undefined = child.type === 'property' ? child.children?.[0].value : undefined;
      if (key !== undefined && keys.has(key)) throw refuse(child.offset, `the key "${key}" is given twice`);
      if (key !== undefined) keys.add(key);
      refuseRepeats(child);
    }
  };

  try {
    const errors: ParseError[] = [];
    const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (errors.length > 0) throw refuse(errors[0].offset, causeOf(errors[0], text));
    if (!root) throw new InputError(`${fileName}: the file is empty.`);
    refuseRepeats(root);
    const nodeAt = (keys: (string | number)[]): Node => findNodeAtLocation(root, keys) ?? nodeAt(keys.slice(0, -1));
    const keysOf = (path: string) =>
      (path ? path.split('.') : []).map((key) => (/^\d+$/.test(key) ? Number(key) : key));
    return { value: getNodeValue(root), lineOf: (path) => lineAt(nodeAt(keysOf(path)).offset) };
  } catch (error) {
    throw error instanceof RangeError ? new InputError(`${fileName}: the JSON is nested too deeply.`) : error;
  }
}

/** One error for a list of problems, a line each. */
export function problemError(problems: Problem[], source: string, document?: JsonDocument): InputError {
  const lines = problems.slice(0, 10).map(({ path, message }) => {
    const place = document ? `${source}, line ${document.lineOf(path)}` : source;
    return `${place}: ${path ? `${path}: ` : ''}${message}`;
  });
  if (problems.length > lines.length) lines.push(`… and ${problems.length - lines.length} more.`);
  return new InputError(lines.join('\n'));
}
