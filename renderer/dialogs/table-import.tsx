/** Importing a table: a preview, the mapping of its columns, and its errors by row. */
import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { TableOptions, TableReport } from '../../src/sites/table/types.ts';
import { type Option, Select, SelectField, TextField } from '../forms/controls.tsx';
import type { Following } from '../service/client.ts';
import { counted, spelledOut } from '../state/units.ts';
import { type Close, Dialog } from '../ui/dialog.tsx';
import { Alert, Warnings } from '../ui/notes.tsx';
import { Scroller, Table } from '../ui/table.tsx';
import { TaskState, useTask } from '../ui/task.tsx';

const LISTED_ERRORS = 200;
const ENCODINGS = [
  'utf-8',
  'utf-16le',
  ...[0, 1, 2, 3, 4, 5, 6, 7].map((n) => `windows-125${n}`),
  'macintosh',
  'shift_jis',
  'gb18030',
  'big5',
  'euc-kr',
];

/** The report, and its first rows as they were understood. */
export interface Preview extends TableReport {
  understood: { head: string[]; rows: string[][] };
}

interface Reading {
  report: TableReport | null;
  options: TableOptions;
  change(changes: TableOptions): void;
}

function Mapping({ report, options, change }: Reading & { report: TableReport }) {
  const headers = report.headers.map((header, i): Option => [String(i), header || `Column ${i + 1}`]);
  return (
    <Table
      label="Columns"
      head={['Value', 'Column of the file', 'Unit']}
      rows={report.columns.map(({ key, label, required, index, unit, units }) => {
        const isUnitAsked = report.errors.some((problem) => problem.key === key && problem.option === 'units');
        return [
          spelledOut(label) + (required ? ' *' : ''),
          <Select
            key="column"
            aria-label={`Column of the ${label}`}
            value={String(index ?? '')}
            options={[['', 'None'], ...headers]}
            onChange={(value) =>
              change({ mapping: { ...options.mapping, [key]: value === '' ? null : Number(value) } })
            }
          />,
          index !== null && units.length > 1 && (
            <Select
              key="unit"
              aria-label={`Unit of the ${label}`}
              value={isUnitAsked ? '?' : (unit ?? '?')}
              options={units.map((name): Option => [name, name])}
              onChange={(value) => change({ units: { ...options.units, [key]: value } })}
            />
          ),
        ];
      })}
    />
  );
}

function FileOptions({ report, options, change }: Reading) {
  const detected: Option = ['', 'As detected'];
  const isAsked =
    !report || report.errors.some(({ option }) => option && ['decimalMark', 'encoding', 'headerRow'].includes(option));
  return (
    <>
      {report && report.sheets.length > 1 && (
        <SelectField
          label="Sheet"
          value={report.sheet ?? ''}
          options={report.sheets.map((name) => [name, name])}
          onChange={(sheet) => change({ sheet, mapping: undefined })}
        />
      )}
      <details class="fold" open={isAsked || undefined}>
        <summary>How the file is read</summary>
        <div class="stack">
          <SelectField
            label="Decimal mark"
            value={options.decimalMark ?? ''}
            options={[detected, ['.', 'Point: 1.5'], [',', 'Comma: 1,5']]}
            onChange={(mark) => change({ decimalMark: (mark || undefined) as TableOptions['decimalMark'] })}
          />
          <SelectField
            label="Encoding"
            value={options.encoding ?? ''}
            options={[detected, ...ENCODINGS.map((name): Option => [name, name])]}
            onChange={(encoding) => change({ encoding: encoding || undefined })}
          />
          <TextField
            label="Header row"
            help="Counted from 1. With 0, the file has none."
            placeholder={String(report?.headerRow ?? '')}
            value={String(options.headerRow ?? '')}
            onCommit={(text) =>
              change({ headerRow: /^\d+$/.test(text.trim()) ? Number(text) : undefined, mapping: undefined })
            }
          />
        </div>
      </details>
    </>
  );
}

function Rows({ report }: { report: Preview }) {
  const { errors, errorCount, rowNoun, headers, sample, understood } = report;
  return (
    <>
      {errorCount > 0 && (
        <Alert>
          <b>{counted(errorCount, 'problem')}. Nothing is imported until all are settled.</b>
          <Scroller label="Problems" class="problem-list">
            {errors.slice(0, LISTED_ERRORS).map(({ row, message }, i) => (
              <p key={i}>{`${row === null ? 'The file' : `${spelledOut(rowNoun)} ${row}`}: ${message}`}</p>
            ))}
          </Scroller>
        </Alert>
      )}
      <Warnings warnings={report.warnings} />
      <h3>The file</h3>
      <Scroller label="First rows of the file" class="sample">
        <Table
          label="The file"
          head={[spelledOut(rowNoun), ...headers]}
          rows={sample.map(({ row, cells }) => [row, ...cells])}
        />
      </Scroller>
      {understood.rows.length > 0 && (
        <>
          <h3>As it will be imported</h3>
          <Scroller label="First rows as understood" class="sample">
            <Table label="As understood" {...understood} />
          </Scroller>
        </>
      )}
    </>
  );
}

interface TableImportProps {
  title: string;
  noun: string;
  close: Close;
  preview(options: TableOptions): Promise<Preview>;
  /** What else `preview` depends on. */
  previewKey?: string;
  store(options: TableOptions, following: Following): Promise<void>;
  /** Further questions. */
  children?: ComponentChildren;
}

export function TableImport({ title, noun, close, preview, previewKey, store, children }: TableImportProps) {
  const [options, setOptions] = useState<TableOptions>({});
  const [report, setReport] = useState<Preview | null>(null);
  const [reportKey, setReportKey] = useState('');
  const key = JSON.stringify([options, previewKey]);
  const task = useTask();
  useEffect(() => {
    void task.run('Reading the file', async ({ signal }) => {
      const next = await preview(options);
      if (signal.aborted) return;
      setReport(next);
      setReportKey(key);
    });
  }, [key]);
  const reading = { report, options, change: (changes: TableOptions) => setOptions({ ...options, ...changes }) };
  const run = () =>
    task.run('Importing', async (following) => {
      await store(options, following);
      close();
    });
  const isReady = reportKey === key && report?.errorCount === 0 && report.rowCount > 0 && !task.busy;
  const label = report ? `Import ${counted(report.rowCount, noun)}` : 'Import';
  return (
    <Dialog
      title={title}
      size="wide"
      close={close}
      submit={{ label, run, disabled: !isReady }}
      aside={<TaskState task={task} />}
    >
      <div class="columns">
        <div class="stack">
          {children}
          {report && <Mapping {...reading} report={report} />}
          <FileOptions {...reading} />
        </div>
        <div class="stack">{report && <Rows report={report} />}</div>
      </div>
    </Dialog>
  );
}
