import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { reference } from './environment.js';

/** The rows of a validation file: objects by header, or arrays without one. */
export function referenceTable(path, header = true) {
  const text = readFileSync(reference('validation', path), 'utf8');
  return Papa.parse(text, { header, dynamicTyping: true, skipEmptyLines: true }).data;
}
