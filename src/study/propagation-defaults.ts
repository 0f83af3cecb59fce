/** Assumptions of this project, not figures of a Recommendation. */
export const PROPAGATION_DEFAULTS = {
  timePercent: 10,
  deltaN: 45,
  n0: 325,
  polarization: 'vertical',
  pressureHpa: 1013,
  temperatureC: 15,
} as const;
