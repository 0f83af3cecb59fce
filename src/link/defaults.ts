/** What applies when a study is silent. All but the criterion are assumptions of this project. */

/** Rec. ITU-R M.1463-3, recommends 3. */
export const RECOMMENDED_I_OVER_N_DB = -6;

export const LINK_DEFAULTS = {
  selectivitySlopeDbPerDecade: 80,
  selectivityFloorDb: 70,
  spuriousDbmPerMHz: -13,
  sideLobeDb: 13.2,
  shapedToDeg: 44,
  fenceTopDeg: 10,
  sectorBeamwidthDeg: 65,
  streetWidthM: 27,
  clutterType: 'suburban',
  locationPercent: 5,
  buildingPercent: 5,
  riseTimeUs: 0.05,
  hitsNeeded: 4,
  pulsesIntegrated: 10,
} as const;
