/** Sites, stations and names. A name is left out where it would collide with one that matters more. */
import { computed, signal } from '@preact/signals';
import type L from 'leaflet';
import type { Place } from '../../main/api/types.ts';
import type { ScreenedStation } from '../../src/aggregate/result.ts';
import type { LatLon } from '../../src/geo/geodesy.ts';
import { api, ask } from '../service/client.ts';
import { sites } from '../state/lists.ts';
import { opacityOf } from '../state/map-view.ts';
import { attempt } from '../state/notices.ts';
import { aggregate, aggregateFits } from '../state/stations.ts';
import { at, radarPlace, siteId } from '../state/study.ts';
import { countries } from './base.ts';
import { colours } from './colours.ts';
import { pixelOf, type Sheet } from './sheet.ts';
import { addSheet, boundsOf, frame } from './stage.ts';
import { STALE_OPACITY } from './zones.ts';

const NAMED_SITES = 80;
const HIT_PX = 7;
const LONGEST_NAME = 40;

const places = signal<Place[]>([]);
const radarName = computed(() =>
  String(at('radar.name') ?? sites.value.find(({ id }) => id === siteId.value)?.name ?? ''),
);
const otherSites = computed(() => sites.value.filter(({ id }) => id !== siteId.value || !radarPlace.value));

/** Told apart by shape as well as by colour. */
export const STATION_MARKS = {
  passes: { label: 'Station that passes', colour: 'blue', path: 'M-3.2 0a3.2 3.2 0 106.4 0 3.2 3.2 0 10-6.4 0' },
  moves: { label: 'Station on the move list', colour: 'amber', path: 'M-3.5-3.5h7v7h-7z' },
  fails: { label: 'Station that fails alone', colour: 'vermilion', path: 'M0-5l4.8 8.5h-9.6z' },
} as const;
const SITE_MARK = 'M0-4.5L4.5 0 0 4.5-4.5 0z';

const markOf = ({ passes, moves }: ScreenedStation) => (!passes ? 'fails' : moves ? 'moves' : 'passes');

class Labels {
  readonly #sheet: Sheet;
  readonly #family = getComputedStyle(document.body).fontFamily;
  readonly #taken: number[][] = [];

  constructor(sheet: Sheet) {
    this.#sheet = sheet;
  }

  /** `gapPx` from the place, to its right; centred on it if null. False if there is no room. */
  write(text: string, place: LatLon, font: string, colour: string, gapPx: number | null, roomPx = 3): boolean {
    const { context } = this.#sheet;
    const pixel = this.#sheet.pixel(place);
    if (!pixel) return false;
    const short = text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME - 1)}…` : text;
    context.font = `${font} ${this.#family}`;
    const { width } = context.measureText(short);
    const [x, y] = [pixel[0] + (gapPx ?? -width / 2), pixel[1]];
    const box = [x - (gapPx ?? 0) - 6 - roomPx, y - 7 - roomPx, x + width + roomPx, y + 7 + roomPx];
    if (this.#taken.some((it) => it[0] < box[2] && box[0] < it[2] && it[1] < box[3] && box[1] < it[3])) return false;
    this.#taken.push(box);
    Object.assign(context, { textBaseline: 'middle', lineJoin: 'round', lineWidth: 3, fillStyle: colour });
    context.strokeStyle = colours.value.halo;
    context.strokeText(short, x, y);
    context.fillText(short, x, y);
    return true;
  }
}

/** Stamps a small picture at each place, which is much quicker than ten thousand paths. Gives those in sight. */
function stamp<Thing extends LatLon>(sheet: Sheet, things: Thing[], outline: string, colour: string): Thing[] {
  const sidePx = 12;
  const mark = Object.assign(document.createElement('canvas'), { width: 2 * sidePx, height: 2 * sidePx });
  const pen = mark.getContext('2d') as CanvasRenderingContext2D;
  pen.setTransform(2, 0, 0, 2, sidePx, sidePx);
  Object.assign(pen, { fillStyle: colour, strokeStyle: colours.value.paper });
  pen.fill(new Path2D(outline));
  pen.stroke(new Path2D(outline));
  const stamped = new Set<number>();
  return things.filter((thing) => {
    const pixel = sheet.pixel(thing);
    if (!pixel) return false;
    const cell = (pixel[0] >> 2) + 10_000 * (pixel[1] >> 2);
    if (!stamped.has(cell)) sheet.context.drawImage(mark, pixel[0] - sidePx / 2, pixel[1] - sidePx / 2, sidePx, sidePx);
    stamped.add(cell);
    return true;
  });
}

function drawStations(sheet: Sheet): void {
  sheet.context.globalAlpha = opacityOf('stations') * (aggregateFits.value ? 1 : STALE_OPACITY);
  for (const [kind, { path, colour }] of Object.entries(STATION_MARKS)) {
    const stations = aggregate.value?.result.stations.filter((station) => markOf(station) === kind) ?? [];
    stamp(sheet, stations, path, colours.value[colour]);
  }
}

function drawPlaces(sheet: Sheet, labels: Labels): void {
  const { text, faintText, halo } = colours.value;
  const { zoom, worldPx } = sheet.frame;
  for (const { name, widthWorlds, ...place } of zoom < 7.5 ? countries.value : []) {
    if (widthWorlds * worldPx > 5 * name.length) labels.write(name.toUpperCase(), place, '600 11px', faintText, null);
  }
  for (const place of zoom >= 3.5 ? places.value : []) {
    const font = place.population > 500_000 ? '600 12px' : '11px';
    const pixel = sheet.pixel(place);
    if (pixel && labels.write(place.name, place, font, text, 6, 14)) sheet.dot(pixel, 2.5, text, halo);
  }
}

export function addMarks(map: L.Map): void {
  frame.subscribe((now) => {
    if (!now || now.zoom < 3.5) return;
    const [west, south, east, north] = boundsOf(map, now).toBBoxString().split(',').map(Number);
    const turnsDeg = 360 * Math.round(west / 360);
    const query = {
      west: String(west - turnsDeg),
      east: String(east - turnsDeg),
      south: String(south),
      north: String(north),
    };
    void attempt(async () => {
      const found = await ask(api.map.places.$get({ query }));
      if (frame.value === now) places.value = found;
    });
  });

  addSheet(map, 'marks', (sheet) => {
    const { context } = sheet;
    const { ink } = colours.value;
    const labels = new Labels(sheet);
    if (aggregate.value) drawStations(sheet);
    context.globalAlpha = 1;
    if (radarPlace.value) labels.write(radarName.value, radarPlace.value, '700 12px', ink, 13);
    context.globalAlpha = opacityOf('sites');
    const inSight = opacityOf('sites') > 0 ? stamp(sheet, otherSites.value, SITE_MARK, ink) : [];
    if (inSight.length <= NAMED_SITES) for (const site of inSight) labels.write(site.name, site, '600 11px', ink, 8);
    context.globalAlpha = opacityOf('places');
    drawPlaces(sheet, labels);
  });
}

function nearest<Thing extends LatLon>(things: Thing[], place: LatLon): Thing | undefined {
  const now = frame.value;
  if (!now) return;
  const [x, y] = pixelOf(now, place);
  let [best, bestPx]: [Thing | undefined, number] = [undefined, HIT_PX];
  for (const thing of things) {
    const pixel = pixelOf(now, thing);
    const apartPx = Math.hypot(pixel[0] - x, pixel[1] - y);
    if (apartPx < bestPx) [best, bestPx] = [thing, apartPx];
  }
  return best;
}

export const siteAt = (place: LatLon) => (opacityOf('sites') > 0 ? nearest(otherSites.value, place) : undefined);

export const stationAt = (place: LatLon) =>
  opacityOf('stations') > 0 ? nearest(aggregate.value?.result.stations ?? [], place) : undefined;
