/** The summed I/N at each pointing of the beam, with north up. */
import type { AggregateResult } from '../../src/aggregate/result.ts';
import { RADIANS_PER_DEGREE } from '../../src/geo/geodesy.ts';
import { fixed } from '../state/units.ts';

const RADIUS = 120;
const RINGS = 4;

const at = (azimuthDeg: number, radius: number) => ({
  x: radius * Math.sin(azimuthDeg * RADIANS_PER_DEGREE),
  y: -radius * Math.cos(azimuthDeg * RADIANS_PER_DEGREE),
});

export function PolarPlot({ result }: { result: AggregateResult }) {
  const { pointings, limitIOverNDb, iOverNDb, worstAzimuthDeg, moveList } = result;
  const outerDb = 10 * Math.ceil((Math.max(iOverNDb, limitIOverNDb) + 1) / 10);
  const stepDb =
    10 *
    Math.max(
      1,
      Math.ceil((outerDb - Math.max(Math.min(iOverNDb, limitIOverNDb), limitIOverNDb - 40) + 15) / (10 * RINGS)),
    );
  const radiusOf = (db: number) => RADIUS * Math.max(0, 1 - (outerDb - db) / (RINGS * stepDb));
  const isFullTurn =
    pointings.length > 2 && 360 - Math.abs(pointings[0].azimuthDeg - pointings[pointings.length - 1].azimuthDeg) < 31;
  const outline = (key: 'iOverNDb' | 'keptIOverNDb') => {
    const points = pointings.map((pointing) => at(pointing.azimuthDeg, radiusOf(pointing[key])));
    return [...(isFullTurn ? [] : ['0,0']), ...points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`)].join(' ');
  };
  const worst = at(worstAzimuthDeg, radiusOf(iOverNDb));
  const levelsDb = Array.from({ length: RINGS }, (_, i) => outerDb - i * stepDb);
  return (
    <figure class="plot">
      <figcaption>Summed I/N by the beam's azimuth, dB</figcaption>
      <svg
        class="drawing"
        viewBox="-160 -142 320 284"
        role="img"
        aria-label={`Polar plot. The sum is greatest at ${fixed(worstAzimuthDeg)}°.`}
      >
        {levelsDb.map((db) => (
          <circle key={db} class="rule" r={radiusOf(db)} />
        ))}
        {Array.from({ length: 12 }, (_, i) => 30 * i).map((deg) => (
          <g key={deg}>
            <line class="rule" x2={at(deg, RADIUS).x} y2={at(deg, RADIUS).y} />
            <text {...at(deg, RADIUS + 15)} dy="0.35em" text-anchor="middle">
              {deg}°
            </text>
          </g>
        ))}
        <polygon class="sum" points={outline('iOverNDb')} />
        {moveList.length > 0 && <polygon class="kept" points={outline('keptIOverNDb')} />}
        <circle class="limit" r={radiusOf(limitIOverNDb)} />
        <circle class="end" cx={worst.x} cy={worst.y} r={3} />
        {levelsDb.map((db) => (
          <text key={db} class="haloed" x={3} y={11 - radiusOf(db)}>
            {fixed(db, 0)}
          </text>
        ))}
      </svg>
      <p class="keys">
        <span class="sum">All stations</span>
        {moveList.length > 0 && <span class="kept">Without the move list</span>}
        <span class="limit">Limit</span>
      </p>
    </figure>
  );
}
