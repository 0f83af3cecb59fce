import type { Study } from '../../src/study/schema.ts';

const isEmpty = (value: unknown) => value === undefined || Object.keys(value as object).length === 0;

/** Of parsed studies: equal keys give the same zone. Titles and page set-up are no part of it. */
export function inputsKey(study: Study): string {
  const { $schema, formatVersion, name, notes, filing, radar, aggregate, ...rest } = study;
  const zoneAggregate = aggregate?.deployment && { ...aggregate, monteCarlo: undefined };
  const parts = { ...rest, radar: { ...radar, name: undefined }, aggregate: zoneAggregate };
  return JSON.stringify(Object.entries(parts).filter(([, part]) => !isEmpty(part)));
}
