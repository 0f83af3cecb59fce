import { group } from './fields.ts';

export const aggregateSchema = group({}, { title: 'Aggregate', description: 'Many transmitters together.' });
