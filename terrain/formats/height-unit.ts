import { InputError } from '../../src/errors.ts';
import type { Stated } from '../dem-file.ts';

export const METRES_PER_UNIT = { m: 1, ft: 0.3048, 'us-ft': 1200 / 3937 };
const UNIT_NAMES = { m: 'metres', ft: 'feet', 'us-ft': 'US survey feet' };

/** Tried in order, on the name in lower case with all but its letters taken out. */
const SPELLINGS: [RegExp, number][] = [
  [/^(us(survey)?(ft|foot|feet)|(ft|foot|feet)(us|survey)|survey(ft|foot|feet))/, METRES_PER_UNIT['us-ft']],
  [/^((international|intl)?(foot|feet)|(international|intl)?ft($|a|msl))/, METRES_PER_UNIT.ft],
  [/^(m|mamsl|masl|mmsl)$|^(meter|metre|metro)/, 1],
  [/^dm$|^decimet/, 0.1],
  [/^cm$|^centimet/, 0.01],
  [/^mm$|^millimet/, 0.001],
  [/^km$|^kilomet/, 1000],
];
const NO_UNIT = /^(|unknown|none|unspecified|undefined|elevation|height)$/;

/** What a file says of its heights. */
export interface DeclaredUnit {
  bandUnit?: string;
  /** From its vertical CRS. */
  crsUnitM?: number;
  /** Of its eastings and northings. */
  horizontalUnitM?: number;
}

const differ = (a: number, b: number) => Math.abs(a / b - 1) > 1e-4;

/** The file's own word comes first, then the user's. */
export function heightUnitOf(path: string, declared: DeclaredUnit, { heightUnit }: Stated) {
  const { bandUnit = '', crsUnitM, horizontalUnitM = 1 } = declared;
  const letters = bandUnit.toLowerCase().replace(/[^a-z]/g, '');
  const bandUnitM = SPELLINGS.find(([spelling]) => spelling.test(letters))?.[1];
  const ownM = crsUnitM ?? bandUnitM;
  const conflict = bandUnitM !== undefined && crsUnitM !== undefined && differ(bandUnitM, crsUnitM);
  if (ownM !== undefined && !conflict) {
    const overruled = heightUnit && differ(METRES_PER_UNIT[heightUnit], ownM);
    return { unitM: ownM, assumptions: overruled ? [`its own height unit is used, not the stated ${heightUnit}`] : [] };
  }
  if (heightUnit) {
    return { unitM: METRES_PER_UNIT[heightUnit], assumptions: [`heights are in ${UNIT_NAMES[heightUnit]}, as stated`] };
  }
  const refuse = (cause: string) => new InputError(`${path}: ${cause}. State the height unit: m, ft or us-ft.`);
  if (conflict) throw refuse(`its band gives heights in "${bandUnit}" and its CRS in another unit`);
  if (!NO_UNIT.test(letters)) throw refuse(`its samples are in "${bandUnit}", which is no known unit of height`);
  // Such files come with heights in feet and in metres alike.
  if (!differ(horizontalUnitM, METRES_PER_UNIT.ft)) throw refuse('its grid is in feet and it names no unit of height');
  return { unitM: 1, assumptions: ['no height unit is named, so metres are assumed'] };
}
