import { writeCsv } from '../text/csv.ts';
import type { AggregateResult, ScreenedStation } from './result.ts';

const rounded = (value: number, decimals = 2) => Number(value.toFixed(decimals));
const yesNo = (value: boolean) => (value ? 'yes' : 'no');

const COLUMNS: Record<string, (station: ScreenedStation) => string | number> = {
  name: (s) => s.name,
  lat: (s) => s.lat,
  lon: (s) => s.lon,
  eirp_dbm: (s) => rounded(s.eirpDbm),
  bandwidth_mhz: (s) => s.bandwidthMHz,
  distance_km: (s) => rounded(s.distanceKm, 3),
  bearing_from_radar_deg: (s) => rounded(s.azimuthDeg),
  loss_db: (s) => rounded(s.lossDb),
  mechanism: (s) => s.mechanism,
  terrain_gap: (s) => yesNo(s.terrainGap),
  rejection_db: (s) => rounded(s.rejectionDb),
  i_over_n_db: (s) => rounded(s.iOverNDb),
  margin_db: (s) => rounded(s.marginDb),
  // Rounded down, so that a station at this power does pass.
  max_eirp_dbm: (s) => Math.floor(100 * s.maxEirpDbm) / 100,
  passes_alone: (s) => yesNo(s.passes),
  on_move_list: (s) => yesNo(s.moves),
  turn_down_db: (s) => s.turnDownDb,
};

/** The screening table. The byte-order mark makes a spreadsheet read names as UTF-8. */
export function stationsCsv({ stations }: Pick<AggregateResult, 'stations'>): string {
  const cells = Object.values(COLUMNS);
  return `\ufeff${writeCsv([Object.keys(COLUMNS), ...stations.map((station) => cells.map((cell) => cell(station)))])}`;
}
