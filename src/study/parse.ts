import { budgetProblems } from '../link/problems.ts';
import { RADARS } from '../radars/catalogue.ts';
import { type JsonDocument, parseJson, problemError } from './json.ts';
import { propagationProblems } from './problems.ts';
import { STUDY_FORMAT_VERSION, type Study, studySchema } from './schema.ts';
import { checkSchema, type Problem } from './schema-problems.ts';

function check(value: unknown): { data?: Study; problems: Problem[] } {
  const version = (value as { formatVersion?: unknown } | null)?.formatVersion;
  if (typeof version === 'number' && version > STUDY_FORMAT_VERSION) {
    const message = `${version} is from a newer Standoff. This one reads up to ${STUDY_FORMAT_VERSION}.`;
    return { problems: [{ path: 'formatVersion', message }] };
  }
  const { data, problems } = checkSchema(studySchema, value);
  if (!data) return { problems };
  // The model follows from the radar's platform, so its ranges can be checked only for a known radar.
  const known = RADARS.some((radar) => radar.id === data.radar.system);
  return { data, problems: [...budgetProblems(data), ...(known ? propagationProblems(data) : [])] };
}

/** All that is wrong with a study, by key. Empty if it can be run. */
export function studyProblems(value: unknown): Problem[] {
  return check(value).problems;
}

/** Throws an InputError that names `source` and each faulty key. */
export function parseStudy(value: unknown, source = 'The study', document?: JsonDocument): Study {
  const { data, problems } = check(value);
  if (!data || problems.length > 0) throw problemError(problems, source, document);
  return data;
}

export function parseStudyText(text: string, fileName: string): Study {
  const document = parseJson(text, fileName);
  return parseStudy(document.value, fileName, document);
}
