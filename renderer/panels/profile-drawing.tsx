/** The terrain of a path with the earth's bulge, the rays, the horizons and the first Fresnel zone. */
import { useMemo } from 'preact/hooks';
import type { PathDrawing } from '../../src/link/report.ts';
import { fixed, shownUnit } from '../state/units.ts';
import { useSize } from '../ui/size.ts';
import { ticksBetween } from '../ui/ticks.ts';
import { type Point, profileGeometry } from './profile-geometry.ts';

const EDGE_PX = { left: 58, right: 14, top: 18, bottom: 34 };

/** The stretches of the profile that are sea, as first and last index. */
function seaStretches(zone: PathDrawing['zone']): [number, number][] {
  const stretches: [number, number][] = [];
  for (const [i, here] of zone.entries()) {
    if (here !== 'B') continue;
    if (zone[i - 1] === 'B') stretches[stretches.length - 1][1] = i;
    else stretches.push([i, i]);
  }
  return stretches;
}

function Drawing({ profile, width, height }: { profile: PathDrawing; width: number; height: number }) {
  const { lengthKm, ground, seaLevel, radar, interferer, horizons, rays, fresnel } = useMemo(
    () => profileGeometry(profile),
    [profile],
  );
  const [across, up] = [shownUnit('km'), shownUnit('m')];
  const heightsM = [...ground, ...fresnel].map(([, m]) => m);
  const [lowestM, highestM] = [
    heightsM.reduce((a, b) => Math.min(a, b), 0),
    heightsM.reduce((a, b) => Math.max(a, b), 1),
  ];
  // Steep rays may meet far above the ground, and then leave the drawing.
  const topM = 1.06 * Math.max(highestM, Math.min(rays[1]?.[1] ?? 0, 2.2 * highestM));
  const bottomM = lowestM - 0.04 * (topM - lowestM);
  const [plotWidth, plotHeight] = [width - EDGE_PX.left - EDGE_PX.right, height - EDGE_PX.top - EDGE_PX.bottom];
  const x = (km: number) => (km / (lengthKm || 1)) * plotWidth;
  const y = (m: number) => ((topM - m) / (topM - bottomM)) * plotHeight;
  const points = (line: Point[]) => line.map(([km, m]) => `${x(km).toFixed(1)},${y(m).toFixed(1)}`).join(' ');
  const filled = (line: Point[]) => points([[line[0][0], bottomM], ...line, [line[line.length - 1][0], bottomM]]);
  const label = profile.lineOfSight ? 'The direct ray is clear.' : 'The direct ray is blocked.';
  return (
    <svg class="drawing" width={width} height={height} role="img" aria-label={`Terrain profile. ${label}`}>
      <g transform={`translate(${EDGE_PX.left} ${EDGE_PX.top})`}>
        {ticksBetween(bottomM / up.size, topM / up.size, plotHeight / 40).map((tick) => (
          <g key={tick} transform={`translate(0 ${y(tick * up.size)})`}>
            <line class="rule" x2={plotWidth} />
            <text x={-5} dy="0.35em" text-anchor="end">
              {fixed(tick, Number.isInteger(tick) ? 0 : 1)}
            </text>
          </g>
        ))}
        {ticksBetween(0, lengthKm / across.size, plotWidth / 70).map((tick) => (
          <text key={tick} x={x(tick * across.size)} y={plotHeight + 14} text-anchor="middle">
            {tick}
          </text>
        ))}
        <svg width={plotWidth} height={plotHeight} aria-hidden="true">
          <polygon class="ground" points={filled(ground)} />
          {seaStretches(profile.zone).map(([from, to]) => (
            <polygon key={from} class="sea" points={filled(ground.slice(from, to + 1))} />
          ))}
          <polyline class="sea-level" points={points(seaLevel)} />
          <polygon class="fresnel" points={points(fresnel)} />
          <polyline class={profile.lineOfSight ? 'ray' : 'ray blocked'} points={points([radar, interferer])} />
          <polyline class="horizon-ray" points={points(rays)} />
        </svg>
        {horizons.map(([km, m], i) => (
          <circle key={i} class="horizon" cx={x(km)} cy={y(m)} r={3.5} />
        ))}
        {[
          [radar, ground[0]],
          [interferer, ground[ground.length - 1]],
        ].map(([antenna, foot], i) => (
          <g key={i}>
            <polyline class="mast" points={points([foot, antenna])} />
            <circle class="end" cx={x(antenna[0])} cy={y(antenna[1])} r={3} />
          </g>
        ))}
        <text class="strong" y={-6}>
          Radar
        </text>
        <text class="strong" x={plotWidth} y={-6} text-anchor="end">
          Interferer
        </text>
        <text x={plotWidth / 2} y={-6} text-anchor="middle">
          {label}
        </text>
        <text x={plotWidth / 2} y={plotHeight + 29} text-anchor="middle">
          Distance from the radar, {across.name}
        </text>
        <text transform={`translate(-46 ${plotHeight / 2}) rotate(-90)`} text-anchor="middle">
          Height with earth bulge, {up.name}
        </text>
      </g>
    </svg>
  );
}

export function ProfileDrawing({ profile }: { profile: PathDrawing }) {
  const { ref, width, height } = useSize();
  return (
    <figure class="profile">
      <div ref={ref} class="grow">
        {width > 100 && <Drawing profile={profile} width={width} height={height} />}
      </div>
      <p class="keys">
        <span class="ray">Direct ray</span>
        <span class="fresnel">First Fresnel zone</span>
        {!profile.lineOfSight && <span class="horizon-ray">Horizon rays</span>}
        <span class="sea-level">Sea level</span>
      </p>
    </figure>
  );
}
