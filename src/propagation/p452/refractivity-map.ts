/** The ITU's maps DN50.TXT and N050.TXT. They may not be redistributed, so the user supplies them. */
import { InputError } from '../../errors.ts';
import { type LatLon, wrapAzimuthDeg } from '../../geo/geodesy.ts';

const ROWS = 121;
const COLUMNS = 241;
const STEP_DEG = 1.5;

/** Rows run south from the north pole, and columns east from 0° to 360°. */
export function parseRefractivityMap(text: string, fileName: string): Float64Array {
  const values: number[] = [];
  text.split(/\r\n|\r|\n/).forEach((line, index) => {
    for (const word of line.split(/[\s,]+/).filter(Boolean)) {
      if (!Number.isFinite(Number(word))) {
        throw new InputError(`${fileName}, line ${index + 1}: "${word.slice(0, 40)}" is not a number.`);
      }
      values.push(Number(word));
    }
  });
  if (values.length !== ROWS * COLUMNS) {
    throw new InputError(
      `${fileName}: found ${values.length} numbers, but the ITU's map has ${ROWS} lines of ${COLUMNS}, with decimal points.`,
    );
  }
  return Float64Array.from(values);
}

export function refractivityAt(map: Float64Array, { lat, lon }: LatLon): number {
  const y = (90 - lat) / STEP_DEG;
  const x = wrapAzimuthDeg(lon) / STEP_DEG;
  const row = Math.min(Math.floor(y), ROWS - 2);
  const column = Math.min(Math.floor(x), COLUMNS - 2);
  const along = (start: number) => map[start + column] + (x - column) * (map[start + column + 1] - map[start + column]);
  const north = along(row * COLUMNS);
  return north + (y - row) * (along((row + 1) * COLUMNS) - north);
}
