/** Station lists and their aggregates. */
import { Hono } from 'hono';
import { z } from 'zod';
import { stationsCsv } from '../../../src/aggregate/csv.ts';
import type { Station } from '../../../src/aggregate/result.ts';
import { refuseErrors } from '../../../src/sites/table/import.ts';
import { runAggregate } from '../../aggregate/run.ts';
import type { Desk } from '../desk.ts';
import { anyObject, body, recordId, tableOptions } from '../edge.ts';

const PREVIEWED_STATIONS = 20;

const stationFile = { fileId: z.string(), options: tableOptions };

/** The same list is kept only once. */
function keepList({ store: { stationLists } }: Desk, fileName: string, stations: Station[]): number {
  const listName = `${fileName.slice(0, 180)} (${stations.length})`;
  const isSame = ({ id, name }: { id: number; name: string }) =>
    name === listName && JSON.stringify(stationLists.get(id).content) === JSON.stringify(stations);
  return (stationLists.list().find(isSame) ?? stationLists.add(listName, stations)).id;
}

export function stationRoutes(desk: Desk) {
  const { store, parcels, jobs, engine, reader, aggregates } = desk;
  return new Hono()
    .post('/stations/preview', body(stationFile), async (c) => {
      const { fileId, options } = c.req.valid('json');
      return c.json(await reader.run('stationList', { ...parcels.get(fileId), options, rows: PREVIEWED_STATIONS }));
    })
    .post('/stations/import', body(stationFile), (c) => {
      const { fileId, options } = c.req.valid('json');
      const file = parcels.get(fileId);
      const ticket = jobs.start(async ({ signal }) => {
        const list = await reader.run('stationList', { ...file, options }, signal);
        refuseErrors(list, file.name);
        return { id: keepList(desk, file.name, list.stations) };
      });
      return c.json(ticket);
    })
    .post('/aggregates', body({ study: anyObject, stationListId: recordId }), (c) => {
      const study = desk.study(c.req.valid('json').study);
      const stations = store.stationLists.get(c.req.valid('json').stationListId).content as Station[];
      const ticket = jobs.start(async (options) => {
        const result = await runAggregate(engine, study, stations, options);
        return { aggregateId: aggregates.put(result), result };
      });
      return c.json(ticket);
    })
    .post('/aggregates/:id/csv', (c) =>
      c.json(desk.offer('stations.csv', stationsCsv(aggregates.get(c.req.param('id'))))),
    );
}
