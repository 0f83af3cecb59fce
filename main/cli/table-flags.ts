/** The flags that answer the table importer's questions, for any command that reads a list. */
import { type Command, Option } from 'commander';
import { InputError } from '../../src/errors.ts';
import type { TableOptions, TableProblem } from '../../src/sites/table/types.ts';
import { numberFlag, repeated } from './output.ts';

export interface TableFlags extends Omit<TableOptions, 'mapping' | 'units'> {
  column?: string[];
  unit?: string[];
}

export function addTableFlags(command: Command): Command {
  return command
    .option('--column <field=header>', 'the column that holds a field; "field=" leaves it out (repeats)', repeated)
    .option('--unit <field=unit>', 'the unit of plain numbers, as in antennaHeightM=ft (repeats)', repeated)
    .addOption(new Option('--decimal-mark <mark>', 'settles a number such as 1,250').choices(['.', ',']))
    .option('--encoding <name>', 'of text that is not Unicode, as in windows-1250')
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--header-row <n>', 'the row of the headers; 0 if there is none', numberFlag('--header-row'));
}

function pairsOf(flag: string, texts: string[] = []): [string, string][] {
  return texts.map((text) => {
    const at = text.indexOf('=');
    if (at < 1) throw new InputError(`${flag}: "${text}" must be a field, then "=", then its value.`);
    return [text.slice(0, at), text.slice(at + 1)];
  });
}

export function tableOptionsOf({ column, unit, decimalMark, encoding, sheet, headerRow }: TableFlags): TableOptions {
  const mapping = Object.fromEntries(pairsOf('--column', column).map(([key, header]) => [key, header || null]));
  return { mapping, units: Object.fromEntries(pairsOf('--unit', unit)), decimalMark, encoding, sheet, headerRow };
}

export function flagAdvice({ option, key }: TableProblem): string {
  const flags: Partial<Record<NonNullable<typeof option>, string>> = {
    mapping: `--column ${key}=HEADER`,
    units: `--unit ${key}=UNIT`,
    decimalMark: '--decimal-mark',
    sheet: '--sheet NAME',
    system: '--system ID',
  };
  return option && flags[option] ? `(${flags[option]})` : '';
}
