/** Written by scripts/compile-sweep.js, at every build. */
export const SWEEP_WASM_BASE64: string;
