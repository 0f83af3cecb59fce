/** What a worker can do. Inputs and results are plain data, and large arrays lie in shared memory. */
import type { SiteOptions } from '../../src/sites/preview.ts';
import type { DrawInput } from '../../src/zones/draw.ts';
import type { LossField } from '../../src/zones/field.ts';
import type { Allowance } from '../../src/zones/moving/merge.ts';
import type { TerrainIndex } from '../../terrain/catalog.ts';
import type { exportRuns } from '../filing/export.ts';
import type { StationsInput } from './stations.ts';
import { type SweepShare, sweepShare } from './sweep-share.ts';
import { TerrainKeeper } from './terrain-keeper.ts';

interface ListInput {
  name: string;
  bytes: Uint8Array;
  options: SiteOptions;
  /** How many of its rows to send back. All are read and checked. */
  rows?: number;
}

const keeper = new TerrainKeeper();

export const TASKS = {
  sweep: (input: SweepShare & { index: TerrainIndex }) => sweepShare(input, keeper.open(input.index)),
  async merge(input: { area: LossField; pointsKm: Float64Array; position: LossField; allowance: Allowance }) {
    const { mergePosition } = await import('../../src/zones/moving/merge.ts');
    mergePosition(input.area, input.pointsKm, input.position, input.allowance);
  },
  async stations(input: StationsInput) {
    const { computeStations } = await import('./stations.ts');
    return computeStations(input, keeper.open(input.index));
  },
  async draw(input: DrawInput) {
    return (await import('../../src/zones/draw.ts')).drawZone(input);
  },
  async siteList({ bytes, name, options, rows }: ListInput) {
    const preview = (await import('../../src/sites/preview.ts')).previewSites(bytes, name, options);
    return { ...preview, sites: preview.sites.slice(0, rows) };
  },
  async stationList({ bytes, name, options, rows }: ListInput) {
    const preview = (await import('../../src/aggregate/stations.ts')).previewStations(bytes, name, options);
    return { ...preview, stations: preview.stations.slice(0, rows) };
  },
  async export(input: Parameters<typeof exportRuns>) {
    return (await import('../filing/export.ts')).exportRuns(...input);
  },
};

export type Tasks = typeof TASKS;

export type Reply = { value: unknown } | { message: string; stack?: string; badInput: boolean };
