/** What the index knows of a DEM file: enough to read any sample of it without parsing its header again. */
import { basename } from 'node:path';
import type { Position } from 'geojson';
import type { Layout } from './blocks/layout.ts';

/** x = x0 + xPerColumn × column + xPerRow × row, and so for y. Whole columns and rows are the centres of samples. */
export type Affine = [x0: number, xPerColumn: number, xPerRow: number, y0: number, yPerColumn: number, yPerRow: number];

/** WGS84 degrees, with -180 ≤ west < 180. `east` passes 180 where the box crosses the antimeridian. */
export interface Box {
  west: number;
  south: number;
  east: number;
  north: number;
}

/** A file as it was when it was indexed. */
export interface FileStamp {
  path: string;
  bytes: number;
  mtimeMs: number;
}

/** A grid of heights, as the reader of its format describes it. */
export interface DemGrid {
  format: 'GeoTIFF' | 'hgt' | 'DTED';
  /** The grid's name inside a zip archive. */
  member?: string;
  layout: Layout;
  /** Reduced copies, for pictures only. */
  overviews: Layout[];
  /** A grid of the same size that is 0 where there is no height. It may lie in a file of its own. */
  mask?: { layout: Layout; file?: FileStamp };
  /** Into the coordinates of `proj`. */
  affine: Affine;
  /** A definition for proj4, or null for WGS84 longitude and latitude. */
  proj: string | null;
  /** For people to read. */
  crs: string;
  /** Metres = scale × sample + offsetM. */
  scale: number;
  offsetM: number;
  /** In the samples' own terms. NaN and impossible heights are voids whatever this says. */
  noData: number | null;
  /** What the file left unsaid and how it was taken: clauses to follow its name. */
  assumptions: string[];
  credits: string[];
  synthetic: boolean;
}

export interface DemFile extends FileStamp, DemGrid {
  footprint: Box;
  /** The true edge as a closed ring, in the longitudes of `footprint`, where that is not the box itself. */
  outline?: Position[];
  /** The wider of the two spacings of its samples. */
  resolutionM: number;
}

/** What the user says of files that do not say it themselves. */
export interface Stated {
  crs?: string;
  heightUnit?: 'm' | 'ft' | 'us-ft';
  /** A unit that is stated for a whole folder does not vouch for each file being a DEM. */
  inFolder?: boolean;
}

export function labelOf(file: Pick<DemFile, 'path' | 'member'>): string {
  return file.member ? `${file.path} (${basename(file.member)})` : file.path;
}

export function applyAffine(affine: Affine, column: number, row: number): [x: number, y: number] {
  return [affine[0] + affine[1] * column + affine[2] * row, affine[3] + affine[4] * column + affine[5] * row];
}

/** From a transform whose whole columns and rows are the corners of cells. */
export function centredAffine(corner: Affine): Affine {
  const [x0, y0] = applyAffine(corner, 0.5, 0.5);
  return [x0, corner[1], corner[2], y0, corner[4], corner[5]];
}
