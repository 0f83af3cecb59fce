/** Something that the user gave is wrong. The message names the file, the place and the cause. Commands exit 2. */
export class InputError extends Error {
  override name = 'InputError';
}

/** The user stopped a job. */
export class CancelledError extends Error {
  override name = 'CancelledError';

  constructor() {
    super('Cancelled.');
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Refuses a value outside [min, max], NaN included. Ranges are never clamped. */
export function checkRange(name: string, value: number, min: number, max: number, unit: string, source = ''): void {
  if (value >= min && value <= max) return;
  const range = `${min} to ${max} ${unit}`.trim();
  throw new InputError(`${name} ${value} is outside ${range}${source ? `, the range of ${source}` : ''}.`);
}
