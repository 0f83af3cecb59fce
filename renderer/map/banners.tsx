/** What the reader of the map must know: the tool in hand, and how far the zone can be trusted. */
import { between } from '../../src/geo/geodesy.ts';
import { LEAST_PLACES } from '../state/areas.ts';
import { tab } from '../state/layout.ts';
import { putToolDown, tool } from '../state/map-view.ts';
import { counted, distance, fixed } from '../state/units.ts';
import { live, shown, standing } from '../state/zone.ts';
import { Button } from '../ui/button.tsx';
import { Icon } from '../ui/icon.tsx';
import { finishDrawing, pointer } from './tools.ts';

const STANDINGS = {
  draft: 'Draft on a coarse grid. It cannot be exported.',
  live: 'Preview from a coarsened field. It cannot be exported.',
  stale: 'Stale: this zone does not fit the inputs.',
};

/** The warnings that bear on the extent of a zone, in a few words. */
const BRIEF_WARNINGS: Record<string, string> = {
  'range-limit': 'Reaches the range limit',
  'range-unchecked': 'May go on beyond the range',
  'terrain-gap': 'Rests on missing terrain',
  'aggregate-rim': 'The aggregate may go on beyond the range',
  'no-terrain': 'No terrain: smooth earth',
  'synthetic-terrain': 'Synthetic terrain',
  'empty-zone': 'Nothing fails: the zone is empty',
};

function ToolHint() {
  const inHand = tool.value;
  if (inHand.kind === 'explain') return null;
  let hint = 'Click the map where the radar stands.';
  if (inHand.kind === 'reshape') hint = 'Drag a point to move it. Double-click to remove it.';
  if (inHand.kind === 'draw') hint = 'Click each point. Double-click to finish.';
  if (inHand.kind === 'ruler') {
    const places = pointer.value && inHand.places.length > 0 ? [...inHand.places, pointer.value] : inHand.places;
    const legs = places
      .slice(1)
      .map((place, i) => between(places[i], place))
      .filter((leg) => leg.distanceKm > 0);
    const totalKm = legs.reduce((sum, leg) => sum + leg.distanceKm, 0);
    const last = legs.at(-1);
    hint = last
      ? `${distance(totalKm)}, last bearing ${fixed(last.azimuthDeg)}°`
      : 'Click two or more points to measure.';
  }
  return (
    <div class="banner tool">
      <span>{hint}</span>
      {inHand.kind === 'draw' && (
        <Button look="primary" disabled={inHand.places.length < LEAST_PLACES[inHand.shape]} onClick={finishDrawing}>
          Finish
        </Button>
      )}
      <Button onClick={putToolDown}>{inHand.kind === 'draw' || inHand.kind === 'site' ? 'Cancel' : 'Done'}</Button>
    </div>
  );
}

export function Banners() {
  const now = standing.value;
  const codes = new Set(shown.value?.result.warnings.map(({ code }) => code));
  if (live.value) {
    codes.delete('empty-zone');
    codes[live.value.isCutOff ? 'add' : 'delete']('range-limit');
  }
  const briefs = [...codes].flatMap((code) => BRIEF_WARNINGS[code] ?? []);
  const others = codes.size - briefs.length;
  if (others > 0) briefs.push(counted(others, briefs.length > 0 ? 'more warning' : 'warning'));
  const readMore = () => {
    tab.value = 'Results';
  };
  return (
    <div class="banners">
      <ToolHint />
      {now !== 'none' && now !== 'current' && <p class={`banner ${now}`}>{STANDINGS[now]}</p>}
      {briefs.map((brief) => (
        <button key={brief} type="button" class="banner warning" title="Read the warning in full" onClick={readMore}>
          <Icon name="warning" />
          {brief}
        </button>
      ))}
    </div>
  );
}
