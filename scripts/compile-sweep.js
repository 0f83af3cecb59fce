/** Compiles P.452's formulas and sweep to WebAssembly with AssemblyScript, from the same files that run as TypeScript. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';
import { ROOT } from './ready.js';

const FOLDER = 'src/propagation/p452';

/** In place of formulas/portable.ts. */
const PORTABLE = `
export type Int = i32;
export type Byte = u8;
export function toInt(value: f64): i32 { return <i32>value; }
export function bitsOfFloat32(value: f64): i32 { return reinterpret<i32>(<f32>value); }
export function float32OfBits(value: i32): f64 { return reinterpret<f32>(value); }`;

function declareEach(_statement, names, source) {
  const pairs = names.split(',').map((name) => name.trim().split(': '));
  return pairs.map(([key, alias = key]) => `const ${alias} = ${source}.${key};`).join(' ');
}

/** What AssemblyScript spells another way. Each keeps the line numbers, and whatever they miss fails to compile. */
const RESPELLINGS = [
  [/^import [^;]*;/gm, (statement) => statement.replace(/\btype /g, '').replace(".ts'", "'")],
  [/const \{ (.+) \} = ([\w.]+);/g, declareEach],
  [/^( {2}(?:private )?\w+) = Number\.NaN;/gm, '$1: f64 = NaN;'],
  [/\bNumber\./g, 'f64.'],
  [/\bMath\.(min|max)\(/g, '$1('],
];

function readFile(path) {
  if (path.endsWith('formulas/portable.ts')) return PORTABLE;
  if (!path.startsWith('src/')) return null;
  const source = readFileSync(join(ROOT, path), 'utf8');
  return RESPELLINGS.reduce((text, [pattern, spelling]) => text.replace(pattern, spelling), source);
}

export async function compileSweep() {
  // Nothing is ever freed, and indices are checked by the same tests that hold the sweep to the plain function.
  const flags = '-O3 --runtime stub --uncheckedBehavior always --noAssert --use abort= --outFile sweep.wasm';
  let bytes;
  const writeFile = (_name, content) => {
    bytes = content;
  };
  const { error, stderr } = await asc.main([`${FOLDER}/sweep/entry.ts`, ...flags.split(' ')], { readFile, writeFile });
  if (error) throw new Error(`The sweep does not compile to WebAssembly:\n${stderr}`);
  writeFileSync(
    join(ROOT, FOLDER, 'sweep-wasm.generated.js'),
    `export const SWEEP_WASM_BASE64 = '${Buffer.from(bytes).toString('base64')}';\n`,
  );
}
