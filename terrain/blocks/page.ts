/** A page is the part of a grid that is read and cached at once. Its voids, of whatever style, are NaN. */
import { InputError } from '../../src/errors.ts';
import { type DemFile, type FileStamp, labelOf } from '../dem-file.ts';
import { terrainError, withFile } from '../disk.ts';
import { readDtedWindow } from '../formats/dted.ts';
import { isPlain, type Layout, type Samples, type Window } from './layout.ts';
import { readBlockWindow } from './window.ts';

export interface Page extends Window {
  samples: Samples;
}

const PAGE_SIDE = 256;
/** Cutting a compressed strip means decoding it again for each piece, so only very wide ones are cut. */
const STRIP_PAGE_WIDTH = 4096;
const STRIP_PAGE_HEIGHT = 64;

/** Beyond the deepest trench and the highest summit lie only markers of voids, declared or not. */
const LOWEST_M = -11_100;
const HIGHEST_M = 9000;
const UNDECLARED_VOID = -9999;
/** Everest in feet, rounded up. */
const HIGHEST_FT = 30_000;

export function pageSizeOf(layout: Layout): { width: number; height: number } {
  const size = (width: number, height: number) => ({
    width: Math.min(width, layout.width),
    height: Math.min(height, layout.height),
  });
  const wholeBlocks = (block: number, least: number) => block * Math.ceil(least / block);
  if (layout.kind === 'dted') return size(STRIP_PAGE_HEIGHT, layout.height);
  if (isPlain(layout)) return size(4 * PAGE_SIDE, PAGE_SIDE / 2);
  if (layout.kind === 'strips') return size(STRIP_PAGE_WIDTH, wholeBlocks(layout.blockHeight, STRIP_PAGE_HEIGHT));
  return size(wholeBlocks(layout.blockWidth, PAGE_SIDE), wholeBlocks(layout.blockHeight, PAGE_SIDE));
}

function readWindow(file: FileStamp, layout: Layout, window: Window, absent: number): Samples {
  return withFile(file, (read) =>
    layout.kind === 'dted' ? readDtedWindow(read, layout, window) : readBlockWindow(read, layout, window, absent),
  );
}

function firstVoid(samples: Samples, from: number, lowest: number, highest: number, noData: number): number {
  let i = from;
  for (; i < samples.length; i++) {
    const value = samples[i];
    if (value < lowest || value > highest || value === noData || value === UNDECLARED_VOID) break;
  }
  return i;
}

/** Samples keep their own type unless there is a void among them. */
function markVoids(file: DemFile, samples: Samples, mask: Samples | undefined): Samples {
  const [lowest, highest] = [LOWEST_M, HIGHEST_M].map((m) => (m - file.offsetM) / file.scale).sort((a, b) => a - b);
  const noData = file.noData ?? UNDECLARED_VOID;
  const nextVoid = (from: number) => firstVoid(samples, from, lowest, highest, noData);
  const first = nextVoid(0);
  if (first === samples.length && !mask?.includes(0)) return samples;

  const exactInFloat32 = samples.BYTES_PER_ELEMENT < 4 || samples instanceof Float32Array;
  const marked = exactInFloat32 ? new Float32Array(samples) : new Float64Array(samples);
  let likeFeet = 0;
  for (let i = first; i < samples.length; i = nextVoid(i + 1)) {
    const heightM = samples[i] * file.scale + file.offsetM;
    if (samples[i] !== noData && heightM > HIGHEST_M && heightM < HIGHEST_FT && mask?.[i] !== 0) likeFeet++;
    marked[i] = Number.NaN;
  }
  // A stray spike is a void. Many of them mean that the unit is wrong, and so is every other height.
  if (likeFeet > samples.length / 100) {
    throw new InputError(
      `${labelOf(file)}: many heights are above ${HIGHEST_M} m. If they are in feet, state the height unit.`,
    );
  }
  if (mask) for (let i = 0; i < mask.length; i++) if (mask[i] === 0) marked[i] = Number.NaN;
  return marked;
}

/** The page that holds a sample. */
export function readPage(file: DemFile, column: number, row: number): Page {
  const { layout, mask } = file;
  const size = pageSizeOf(layout);
  const left = column - (column % size.width);
  const top = row - (row % size.height);
  const width = Math.min(size.width, layout.width - left);
  const height = Math.min(size.height, layout.height - top);
  const window = { left, top, width, height };
  try {
    const samples = readWindow(file, layout, window, file.noData ?? 0);
    const valid = mask && readWindow(mask.file ?? file, mask.layout, window, 0);
    return { left, top, width, height, samples: markVoids(file, samples, valid) };
  } catch (error) {
    throw terrainError(labelOf(file), error);
  }
}
