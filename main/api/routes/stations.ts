/** Station lists and their aggregates. */
import { Hono } from 'hono';
import { z } from 'zod';
import { stationsCsv } from '../../../src/aggregate/csv.ts';
import type { Station } from '../../../src/aggregate/result.ts';
import { previewStations, readStations, runAggregate } from '../../aggregate/run.ts';
import type { Desk } from '../desk.ts';
import { anyObject, body, recordId, tableOptions } from '../edge.ts';

const PREVIEWED_STATIONS = 20;

const stationFile = { fileId: z.string(), options: tableOptions };

export function stationRoutes(desk: Desk) {
  const { store, parcels, jobs, engine, aggregates } = desk;
  return new Hono()
    .post('/stations/preview', body(stationFile), (c) => {
      const { fileId, options } = c.req.valid('json');
      const { name, bytes } = parcels.get(fileId);
      const preview = previewStations(bytes, name, options);
      return c.json({ ...preview, stations: preview.stations.slice(0, PREVIEWED_STATIONS) });
    })
    .post('/stations/import', body(stationFile), (c) => {
      const { fileId, options } = c.req.valid('json');
      const { name, bytes } = parcels.get(fileId);
      const { stations } = readStations(bytes, name, options);
      const listName = `${name.slice(0, 180)} (${stations.length})`;
      const isSame = ({ id, name }: { id: number; name: string }) =>
        name === listName && JSON.stringify(store.stationLists.get(id).content) === JSON.stringify(stations);
      const { id } = store.stationLists.list().find(isSame) ?? store.stationLists.add(listName, stations);
      return c.json({ id });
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
