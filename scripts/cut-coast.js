/** Cuts Natural Earth's 1:10m coastline into the strips that terrain/coast/segments.ts reads. */
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { feature } from 'topojson-client';
import { wrapSignedDeg } from '../src/geo/geodesy.ts';
import { STRIPS_FILE } from '../terrain/coast/segments.ts';

/** Natural Earth has a made-up islet at 0°, 0°. */
const isNullIsland = ([[lon, lat]]) => Math.hypot(lon, lat) < 0.1;

/** The last x of the topology is its first again, but for rounding. */
const tidy = (lon) => wrapSignedDeg(Math.round(lon * 1e9) / 1e9);

function addSegment(strips, [from, lat1], [to, lat2]) {
  const lon1 = tidy(from);
  const lon2 = tidy(to) + 360 * Math.round((lon1 - tidy(to)) / 360);
  // Land that spans the antimeridian is cut along it, and that cut is no coast.
  if (lon1 === lon2 && Math.abs(lon1) === 180) return;
  for (let west = Math.ceil(Math.min(lon1, lon2)) - 1; west <= Math.max(lon1, lon2); west++) {
    const turnDeg = wrapSignedDeg(west) - west;
    strips[wrapSignedDeg(west) + 180].push(lon1 + turnDeg, lat1, lon2 + turnDeg, lat2);
  }
}

export function cutCoast() {
  const world = JSON.parse(readFileSync(createRequire(import.meta.url).resolve('world-atlas/land-10m.json')));
  const rings = feature(world, world.objects.land).features.flatMap(({ geometry }) => geometry.coordinates.flat());
  const strips = Array.from({ length: 360 }, () => []);
  for (const ring of rings.filter((each) => !isNullIsland(each))) {
    for (let i = 1; i < ring.length; i++) addSegment(strips, ring[i - 1], ring[i]);
  }
  const starts = [361];
  for (const strip of strips) starts.push(starts.at(-1) + strip.length);
  writeFileSync(STRIPS_FILE, Float32Array.from([starts, ...strips].flat()));
}
