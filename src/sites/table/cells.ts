/** Reads the cells of one column. */
import { checkRange, InputError } from '../../errors.ts';
import { checkCoordinate, parseCoordinate, parseLatLon } from '../../geo/coordinates.ts';
import { countsBackward } from './headers.ts';
import { type DecimalMark, readNumber } from './numbers.ts';
import type { Cell } from './sheet.ts';
import type { CoordinateColumn, NumberColumn, TableProblem } from './types.ts';
import { convert, type Unit, unitNamed, unitsLike } from './units.ts';

/** An error of one cell that an option can settle. */
export class Question extends InputError {
  readonly option: TableProblem['option'];

  constructor(option: TableProblem['option'], message: string) {
    super(message);
    this.option = option;
  }
}

/** How people say that there is no number. */
export function meansNothing(cell: Cell): boolean {
  return typeof cell === 'string' && /^(?:[-–—?]*|#?n[/.]?a\.?|none|null|nil|unknown|tbd|tbc|\\N)$/i.test(cell);
}

export function coordinateReader(column: CoordinateColumn, header: string, holdsBoth: boolean): (cell: Cell) => number {
  const { kind, label } = column;
  if (holdsBoth) return (cell) => parseLatLon(String(cell))[kind];
  const backward = countsBackward(header, column);
  return (cell) => {
    // The apostrophe is a spreadsheet's way to keep -4°15' from being a formula.
    const degrees =
      typeof cell === 'number' ? checkCoordinate(cell, kind) : parseCoordinate(cell.replace(/^'/, ''), kind);
    if (!backward || /[NSEW]/i.test(String(cell).replace(/\de[+-]|sec|deg|min\w*/gi, ''))) return degrees;
    if (degrees < 0)
      throw new InputError(`${label} ${cell} has a sign, and "${header}" a hemisphere. Keep one of them.`);
    return 0 - degrees;
  };
}

/** `unit` is that of cells that state none, and `mark` the decimal mark, where the file or the user has told. */
export function numberReader(column: NumberColumn, unit: Unit, mark: DecimalMark | undefined): (cell: Cell) => number {
  const { label, min, max } = column;
  const inRange = (value: number) => value >= min && value <= max;
  return (cell) => {
    const quoted = `${label} "${String(cell).slice(0, 60)}"`;
    const written = readNumber(cell);
    if (!written) throw new InputError(`${quoted} is not a number.`);
    const from = written.unit ? unitNamed(written.unit, column.unit) : unit;
    if (!from) throw new InputError(`${quoted} has an unknown unit. Use ${unitsLike(column.unit).join(', ')}.`);

    const { readings } = written;
    const told = mark && readings[mark];
    const possible = told === undefined ? [...new Set(Object.values(readings))] : [told];
    const fitting = possible.filter((value) => inRange(convert(value, from, column.unit)));
    if (fitting.length > 1) {
      throw new Question('decimalMark', `${quoted} may mean ${fitting.join(' or ')}. State the decimal mark.`);
    }
    const number = fitting[0] ?? possible[0];
    const value = convert(number, from, column.unit);
    if (!Number.isFinite(value)) throw new InputError(`${quoted} is not a possible value in ${from}.`);
    const likely = unitsLike(column.unit).find((other) => inRange(convert(number, other, column.unit)));
    if (!inRange(value) && likely && !written.unit && unitNamed('Hz', from)) {
      throw new Question(
        'units',
        `${label} ${number} ${from} is outside ${min} to ${max} ${column.unit}. Is it in ${likely}?`,
      );
    }
    checkRange(label, value, min, max, column.unit);
    return value;
  };
}
