const SPEED_OF_LIGHT_M_PER_S = 299_792_458;

const LOSS_AT_1_KM_1_MHZ_DB = 20 * Math.log10((4 * Math.PI * 1e9) / SPEED_OF_LIGHT_M_PER_S);

/** Basic transmission loss in free space, Rec. ITU-R P.525. */
export function freeSpaceLossDb(distanceKm: number, frequencyMHz: number): number {
  return LOSS_AT_1_KM_1_MHZ_DB + 20 * Math.log10(distanceKm * frequencyMHz);
}
