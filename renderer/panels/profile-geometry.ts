/** A path laid out on the effective earth, on which rays are straight. Points are [km from the radar, m up]. */
import type { PathDrawing } from '../../src/link/report.ts';

export type Point = [km: number, m: number];

const FRESNEL_PARTS = 60;

export function profileGeometry(profile: PathDrawing) {
  const { distanceKm, heightM, effectiveRadiusKm, wavelengthM, radarHorizonKm, interfererHorizonKm } = profile;
  const lengthKm = distanceKm[distanceKm.length - 1];
  const bulgeM = (km: number) => (500 * km * (lengthKm - km)) / effectiveRadiusKm;
  const ground = distanceKm.map((km, i): Point => [km, heightM[i] + bulgeM(km)]);
  const radar: Point = [0, profile.radarAltitudeM];
  const interferer: Point = [lengthKm, profile.interfererAltitudeM];
  const horizons = [radarHorizonKm, interfererHorizonKm].flatMap((km) =>
    km === null ? [] : [ground[Math.round((km / lengthKm) * (ground.length - 1))]],
  );

  const slope = (from: Point, to: Point) => (to[1] - from[1]) / (to[0] - from[0]);
  const directM = (km: number) => radar[1] + ((interferer[1] - radar[1]) * km) / (lengthKm || 1);
  const fresnelEdge = (side: number) =>
    Array.from({ length: FRESNEL_PARTS + 1 }, (_, i): Point => {
      const share = (1 - Math.cos((Math.PI * i) / FRESNEL_PARTS)) / 2;
      return [
        share * lengthKm,
        directM(share * lengthKm) + side * Math.sqrt(wavelengthM * 1000 * lengthKm * share * (1 - share)),
      ];
    });

  // Each end's ray grazes its horizon, and runs on to where it meets the other's.
  let rays: Point[] = [];
  if (horizons.length === 2) {
    const [up, down] = [slope(radar, horizons[0]), slope(interferer, horizons[1])];
    const meetKm = (interferer[1] - down * lengthKm - radar[1]) / (up - down);
    rays = Number.isFinite(meetKm)
      ? [radar, [meetKm, radar[1] + up * meetKm], interferer]
      : [radar, ...horizons, interferer];
  }
  return {
    lengthKm,
    ground,
    seaLevel: distanceKm.map((km): Point => [km, bulgeM(km)]),
    radar,
    interferer,
    horizons,
    rays,
    fresnel: [...fresnelEdge(1), ...fresnelEdge(-1).reverse()],
  };
}
