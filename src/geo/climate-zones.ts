/** The radio-climatic zones of P.452-18: A1, A2 and B. */
export const COASTAL_LAND = 1;
export const INLAND = 2;
export const SEA = 3;
