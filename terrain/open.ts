/** An index of DEM files, opened for reading. */
import { setImmediate } from 'node:timers/promises';
import { checkRange } from '../src/errors.ts';
import { SEA } from '../src/geo/climate-zones.ts';
import { type LatLon, wrapSignedDeg } from '../src/geo/geodesy.ts';
import { emptyProfile, type Ground, type Profile, type Ray } from '../src/geo/profile.ts';
import { PageCache } from './blocks/page-cache.ts';
import type { TerrainIndex } from './catalog.ts';
import { applyAffine, centredAffine, type DemFile } from './dem-file.ts';
import { Mosaic } from './mosaic.ts';
import { Surface } from './surface.ts';
import { traceRay } from './track.ts';

const USUAL_CACHE_BYTES = 64 * 2 ** 20;
const CACHE_LIMIT_BYTES = 384 * 2 ** 20;
const LONGEST_TURN_MS = 20;
const PLACES_BETWEEN_CLOCKS = 64;

/** The file's coarsest overview that is still as fine as asked. */
function overviewOf(file: DemFile, resolutionM: number): DemFile {
  const fineEnough = file.overviews.filter(
    ({ width }) => (file.resolutionM * file.layout.width) / width <= resolutionM,
  );
  const [layout] = fineEnough.sort((a, b) => a.width - b.width);
  if (!layout) return file;
  const [across, down] = [file.layout.width / layout.width, file.layout.height / layout.height];
  const [, xPerColumn, xPerRow, , yPerColumn, yPerRow] = file.affine;
  const [x0, y0] = applyAffine(file.affine, -0.5, -0.5);
  const affine = centredAffine([x0, xPerColumn * across, xPerRow * down, y0, yPerColumn * across, yPerRow * down]);
  return { ...file, layout, affine };
}

function checkPlace({ lat, lon }: LatLon): void {
  checkRange('Latitude', lat, -90, 90, '°');
  checkRange('Longitude', lon, -360, 360, '°');
}

export class Terrain implements Ground {
  readonly #files: DemFile[];
  readonly #cache: PageCache;
  /** By the resolution asked for. 0 is the files themselves. */
  readonly #mosaics = new Map<number, Promise<Mosaic>>();
  #surface: Surface | undefined;
  #lats = new Float64Array(0);
  #lons = new Float64Array(0);

  constructor(files: DemFile[], cacheBytes: number) {
    this.#files = files;
    this.#cache = new PageCache(Math.min(USUAL_CACHE_BYTES, cacheBytes), cacheBytes);
  }

  async profile(ray: Ray, into: Profile = emptyProfile(ray.steps)): Promise<Profile> {
    checkPlace(ray.origin);
    if (!Number.isFinite(ray.azimuthDeg + ray.stepM) || ray.stepM < 0 || into.heightM.length <= ray.steps) {
      throw new RangeError(`A ray at ${ray.azimuthDeg}° of ${ray.steps} steps of ${ray.stepM} m cannot be traced.`);
    }
    const surface = this.#surface ?? (await this.#openSurface());
    if (this.#lats.length <= ray.steps) {
      this.#lats = new Float64Array(ray.steps + 1);
      this.#lons = new Float64Array(ray.steps + 1);
    }
    this.#cache.nextRay();
    traceRay(ray, this.#lats, this.#lons);
    surface.fill(this.#lats, this.#lons, ray.steps + 1, into);
    return into;
  }

  /** The DEM's own value: nothing is filled in, and the sea floor stays as deep as it is. */
  async heightAt(place: LatLon): Promise<number | null> {
    checkPlace(place);
    const heightM = (await this.#mosaic(0)).heightM(place.lat, wrapSignedDeg(place.lon), 'keep');
    return Number.isNaN(heightM) ? null : heightM;
  }

  /** Whether the place lies on some file's grid. No sample is read. */
  async covers({ lat, lon }: LatLon): Promise<boolean> {
    return (await this.#mosaic(0)).covers(lat, wrapSignedDeg(lon));
  }

  /** What a profile holds at the place. `covered` says that some file spans it, even if with a void. */
  async surfaceAt(place: LatLon): Promise<{ heightM: number; sea: boolean; gap: boolean; covered: boolean }> {
    const { heightM, zone, gap } = await this.profile({ origin: place, azimuthDeg: 0, stepM: 1, steps: 0 });
    const covered = (await this.covers(place)) || (await this.heightAt(place)) !== null;
    return { heightM: heightM[0], sea: zone[0] === SEA, gap: gap[0] === 1, covered };
  }

  /** For pictures: from overviews where `resolutionM` allows, and NaN where there is none. The thread stays free. */
  async heightsAt(lats: Float64Array, lons: Float64Array, { resolutionM = 0 } = {}): Promise<Float32Array> {
    const reduced = resolutionM >= 1 && this.#files.some((file) => file.overviews.length > 0);
    const mosaic = await this.#mosaic(reduced ? 2 ** Math.ceil(Math.log2(resolutionM)) : 0);
    const heightsM = new Float32Array(lats.length).fill(Number.NaN);
    this.#cache.nextRay();
    let turnStart = performance.now();
    for (let i = 0; i < lats.length; i++) {
      const onGlobe = Math.abs(lats[i]) <= 90 && Number.isFinite(lons[i]);
      if (onGlobe) heightsM[i] = mosaic.heightM(lats[i], wrapSignedDeg(lons[i]), 'keep');
      if (i % PLACES_BETWEEN_CLOCKS === 0 && performance.now() - turnStart > LONGEST_TURN_MS) {
        this.#cache.nextRay();
        await setImmediate();
        turnStart = performance.now();
      }
    }
    return heightsM;
  }

  /** Gives the memory back. No file is held open. */
  close(): void {
    this.#cache.clear();
    this.#mosaics.clear();
    this.#surface = undefined;
  }

  #mosaic(resolutionM: number): Promise<Mosaic> {
    const files = () => this.#files.map((file) => overviewOf(file, resolutionM));
    const mosaic = this.#mosaics.get(resolutionM) ?? Mosaic.open(files(), this.#cache);
    this.#mosaics.set(resolutionM, mosaic);
    return mosaic;
  }

  async #openSurface(): Promise<Surface> {
    const mosaic = this.#files.length > 0 ? await this.#mosaic(0) : null;
    this.#surface ??= new Surface(mosaic);
    return this.#surface;
  }
}

/** `cacheBytes` is the most that decoded samples may take. */
export function openTerrain(index: TerrainIndex, { cacheBytes = CACHE_LIMIT_BYTES } = {}): Terrain {
  return new Terrain(index.files, cacheBytes);
}
