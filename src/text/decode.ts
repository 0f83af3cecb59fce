/** Bytes to text, for every text file that a user gives. */
import { InputError } from '../errors.ts';

/** `assumed` is true where the file does not say and the bytes cannot tell. */
export interface Encoding {
  name: string;
  assumed: boolean;
}

const MARKS: [name: string, bytes: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

export function startsWithBytes(bytes: Uint8Array, signature: number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}

/** Digits and separators have a zero high byte in UTF-16, always on the same side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  for (const [i, byte] of head.entries()) if (byte === 0) zeros[i % 2]++;
  if (Math.max(...zeros) <= head.length / 8) return undefined;
  if (zeros[1] > 8 * zeros[0]) return 'utf-16le';
  return zeros[0] > 8 * zeros[1] ? 'utf-16be' : undefined;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let i = 0; i < bytes.length; i += 4) text += String.fromCodePoint(view.getUint32(i, littleEndian));
  return text;
}

/** Undefined where the bytes are not valid in that encoding, or it is not one that we know. */
function decodeStrictly(bytes: Uint8Array, name: string): string | undefined {
  try {
    if (name.startsWith('utf-32')) return decodeUtf32(bytes, name === 'utf-32le');
    const decoder = new TextDecoder(name, { fatal: true });
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1, and loses the curly quotes that Excel puts in DMS.
    return name === 'utf-8' ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** Read in a code page, every accent of such a file would be garbled for the sake of its few stray bytes. */
function refuseDamagedUtf8(bytes: Uint8Array, fileName: string): void {
  const text = new TextDecoder().decode(bytes);
  let balance = 0;
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) > 0x7f) balance += text[i] === '\ufffd' ? -1 : 1;
  if (balance < 0) return;
  const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length;
  throw new InputError(
    `${fileName}, line ${line}: a character is not UTF-8, as the others are. Retype it, and save again.`,
  );
}

function encodingOf(bytes: Uint8Array, fileName: string, stated?: string): Encoding {
  const certain = MARKS.find(([, mark]) => startsWithBytes(bytes, mark))?.[0] ?? stated ?? unmarkedUtf16(bytes);
  if (certain) return { name: certain.toLowerCase(), assumed: false };
  // Editors save as UTF-8 and leave an older XML declaration standing; other encodings are all but never valid UTF-8.
  if (decodeStrictly(bytes, 'utf-8') !== undefined) return { name: 'utf-8', assumed: false };
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w.:-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1];
  if (declared && !/^utf/i.test(declared)) return { name: declared.toLowerCase(), assumed: false };
  refuseDamagedUtf8(bytes, fileName);
  return { name: 'windows-1252', assumed: true };
}

/** The text, and how it was read. A byte-order mark overrules `stated`. */
export function decodeWithEncoding(
  bytes: Uint8Array,
  fileName: string,
  stated?: string,
): { text: string; encoding: Encoding } {
  const encoding = encodingOf(bytes, fileName, stated);
  const decoded = decodeStrictly(bytes, encoding.name);
  if (decoded === undefined) {
    throw new InputError(`${fileName}: cannot be read as ${encoding.name} text. Save it again as UTF-8.`);
  }
  // Marks can double where files were joined or converted, and DOS programs end a file with Ctrl-Z.
  const text = (decoded.endsWith('\x1a') ? decoded.slice(0, -1) : decoded).replaceAll('\ufeff', '');
  if (text.includes('\0')) throw new InputError(`${fileName}: is not a text file.`);
  return { text, encoding };
}

/** Reads UTF-8, UTF-16 and UTF-32, an encoding that XML declares, and otherwise Windows-1252. */
export function decodeText(bytes: Uint8Array, fileName: string): string {
  return decodeWithEncoding(bytes, fileName).text;
}
