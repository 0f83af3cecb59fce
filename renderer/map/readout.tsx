/** The scale, the credits, and what lies under the pointer. */
import { effect, signal } from '@preact/signals';
import { between, RADIANS_PER_DEGREE } from '../../src/geo/geodesy.ts';
import { verdictOf } from '../../src/link/link-budget.ts';
import { FLAG_GAP, MECHANISM_BITS, MECHANISMS, sampleAt, totalLossDb } from '../../src/zones/field.ts';
import { api, ask } from '../service/client.ts';
import { layerOf } from '../state/map-view.ts';
import { settings } from '../state/settings.ts';
import { radarPlace, studyId } from '../state/study.ts';
import { mapEntries } from '../state/terrain.ts';
import { distance, fixed, height, position, shownUnit, spelledOut } from '../state/units.ts';
import { field, shown, standing } from '../state/zone.ts';
import { roundStep } from '../ui/ticks.ts';
import { shownBudget } from './picture-scale.ts';
import { EQUATOR_KM } from './shapes.ts';
import { frame, middle } from './stage.ts';
import { pointer } from './tools.ts';

const LONGEST_BAR_PX = 120;
const POINTER_REST_MS = 40;

const pointerHeightM = signal<number | null>(null);

effect(() => {
  const [at, entries] = [pointer.value, mapEntries.value];
  pointerHeightM.value = null;
  if (!at || entries.length === 0) return;
  const json = { at, entryIds: entries.map(({ id }) => id) };
  const timer = setTimeout(async () => {
    const answer = await ask(api.map.height.$post({ json })).catch(() => null);
    if (pointer.value === at) pointerHeightM.value = answer?.heightM ?? null;
  }, POINTER_REST_MS);
  return () => clearTimeout(timer);
});

/** True at the middle of the map. */
export function ScaleBar() {
  if (!frame.value) return null;
  const { name, size } = shownUnit('km');
  const perPx = (EQUATOR_KM * Math.cos(middle.value.lat * RADIANS_PER_DEGREE)) / size / frame.value.worldPx;
  const length = roundStep(LONGEST_BAR_PX * perPx);
  return (
    <div class="scale-bar" style={{ width: `${length / perPx}px` }}>
      {Number(length.toPrecision(1))} {name}
    </div>
  );
}

export function Credits() {
  const { tileUrl, tileCredit } = settings.value;
  const own = [tileUrl && layerOf('tiles').shown && tileCredit, ...(shown.value?.result.terrain.credits ?? [])];
  const text = ['Natural Earth', 'GeoNames', ...own].filter(Boolean).join(' · ');
  return (
    <p class="credits cut" title={text}>
      {text}
    </p>
  );
}

function atPointer(): string[] {
  const at = pointer.value;
  if (!at)
    return [
      studyId.value === null
        ? 'Click to add a site there, or choose one.'
        : 'Click anywhere to learn why it passes or fails.',
    ];
  const parts = [position(at)];
  if (radarPlace.value) {
    const { distanceKm, azimuthDeg } = between(radarPlace.value, at);
    parts.push(`${distance(distanceKm)} at ${fixed(azimuthDeg)}°`);
  }
  const sample = field.value && standing.value !== 'stale' ? sampleAt(field.value, at) : -1;
  if (field.value && shownBudget.value && sample >= 0) {
    const { iOverNDb, maxEirpDbm } = verdictOf(shownBudget.value, totalLossDb(field.value, sample), 0);
    const flags = field.value.flags[sample];
    const cause = flags & FLAG_GAP ? 'No terrain data' : spelledOut(MECHANISMS[flags & MECHANISM_BITS]);
    parts.push(`I/N ${fixed(iOverNDb)} dB`, `Allowed ${fixed(maxEirpDbm)} dBm`, cause);
  }
  if (pointerHeightM.value !== null) parts.push(`Height ${height(pointerHeightM.value)}`);
  return parts;
}

export function Readout() {
  return (
    <p class="readout">
      {atPointer().map((part) => (
        <span key={part}>{part}</span>
      ))}
    </p>
  );
}
