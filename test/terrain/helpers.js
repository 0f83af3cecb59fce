import { execFileSync } from 'node:child_process';
import { indexTerrain } from '../../terrain/catalog.ts';
import { openTerrain } from '../../terrain/open.ts';

export const terrainOf = async (sources, options) => openTerrain(await indexTerrain(sources), options);

export async function heightIn(source, lat, lon) {
  return (await terrainOf([source].flat())).heightAt({ lat, lon });
}

export function gdal(program, args, input) {
  return execFileSync(program, args.map(String), { encoding: 'utf8', input, stdio: 'pipe' });
}

/** The message of the InputError that `promise` must reject with. */
export async function refusal(promise) {
  const error = await promise.then(
    (value) => new Error(`Not refused: ${JSON.stringify(value)?.slice(0, 200)}`),
    (thrown) => thrown,
  );
  if (error.name !== 'InputError') throw error;
  return error.message;
}

/** A DTED cell of `posts` by `posts`, as MIL-PRF-89020 lays it out. `heightM(column, post)` counts posts from the south. */
export function dtedBytes({ corner = '0060000E0450000N', posts = 121, heightM, twosComplement = false }) {
  const interval = String(36_000 / (posts - 1)).padStart(4, '0');
  const count = String(posts).padStart(4, '0');
  const header = `${`UHL1${corner}${interval}${interval}`.padEnd(47)}${count}${count}`.padEnd(80);
  const text = header + `${'DSI'.padEnd(144)}WGS84`.padEnd(648) + 'ACC'.padEnd(2700);
  const records = Array.from({ length: posts }, (_, column) => {
    const record = Buffer.alloc(12 + 2 * posts);
    record[0] = 0xaa;
    record.writeUInt16BE(column, 4);
    for (let post = 0; post < posts; post++) {
      const value = heightM(column, post);
      record.writeUInt16BE(value >= 0 ? value : twosComplement ? value & 0xffff : 0x8000 - value, 8 + 2 * post);
    }
    record.writeUInt32BE(
      record.reduce((sum, byte) => sum + byte, 0),
      record.length - 4,
    );
    return record;
  });
  return Buffer.concat([Buffer.from(text, 'latin1'), ...records]);
}

export function hgtBytes(side, heightM) {
  const samples = new Int16Array(side * side);
  for (let i = 0; i < samples.length; i++) samples[i] = heightM(i % side, Math.floor(i / side));
  return Buffer.from(samples.buffer).swap16();
}
