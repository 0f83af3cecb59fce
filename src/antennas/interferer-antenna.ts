import { wrapSignedDeg } from '../geo/geodesy.ts';
import { LINK_DEFAULTS } from '../link/defaults.ts';
import type { Interferer } from '../study/interferer.ts';
import { electricallyTiltedDeg, mechanicallyTilted, omniPattern, sectorPattern } from './f1336.ts';
import { fixedLinkPattern } from './fixed-link.ts';
import { offAxisDeg } from './statistical.ts';

type Antenna = NonNullable<Interferer['antenna']>;
type Pattern = (azimuthDeg: number, elevationDeg: number) => number;

/** Gain in dBi, by azimuth from the main beam and true elevation. */
function tiltedPattern(antenna: Antenna, peakDbi: number): Pattern {
  const { pattern, downtiltDeg = 0, sideLobes = 'peak' } = antenna;
  if (pattern === 'f699' || pattern === 'f1245') {
    const dish = fixedLinkPattern(pattern, peakDbi);
    return (offDeg, elevationDeg) => dish(offAxisDeg(offDeg, elevationDeg, -downtiltDeg));
  }
  if (pattern === 'f1336-omni') {
    const omni = omniPattern(peakDbi, sideLobes);
    return (_, elevationDeg) => omni(electricallyTiltedDeg(elevationDeg, downtiltDeg));
  }
  const sector = sectorPattern(peakDbi, antenna.beamwidthDeg ?? LINK_DEFAULTS.sectorBeamwidthDeg, sideLobes);
  if (!antenna.electricalTilt) return mechanicallyTilted(sector, downtiltDeg);
  return (offDeg, elevationDeg) => sector(offDeg, electricallyTiltedDeg(elevationDeg, downtiltDeg));
}

/**
 * The level relative to the stated e.i.r.p., by true bearing and elevation, or null where it is 0 dB on every path.
 * An antenna with no azimuth or no tilt is aimed along the path in that plane.
 */
export function interfererAntennaOf({ antenna, gainDbi = 0 }: Pick<Interferer, 'antenna' | 'gainDbi'>): Pattern | null {
  if (!antenna?.pattern || antenna.pattern === 'full-gain') return null;
  const { azimuthDeg, downtiltDeg, sectors = 1 } = antenna;
  if (azimuthDeg === undefined && downtiltDeg === undefined && sectors === 1) return null;
  const gain = tiltedPattern(antenna, gainDbi);
  return (bearingDeg, pathElevationDeg) => {
    const offDeg = azimuthDeg === undefined ? 0 : bearingDeg - azimuthDeg;
    const elevationDeg = downtiltDeg === undefined ? 0 : pathElevationDeg;
    let power = 0;
    for (let i = 0; i < sectors; i++) {
      power += 10 ** ((gain(wrapSignedDeg(offDeg + (360 * i) / sectors), elevationDeg) - gainDbi) / 10);
    }
    return 10 * Math.log10(power);
  };
}
