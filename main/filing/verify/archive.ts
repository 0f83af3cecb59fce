/** Checks an exported archive against its manifest, and its members against the zone. */
import { z } from 'zod';
import { InputError } from '../../../src/errors.ts';
import { azimuthCsv } from '../../../src/export/azimuths.ts';
import { writeKml } from '../../../src/export/kml.ts';
import { warningsOf } from '../../../src/export/wording.ts';
import { openZip } from '../../../src/text/zip.ts';
import { MANIFEST, MEMBERS, studyMember } from '../bundle.ts';
import type { Filing } from '../filing.ts';
import { canonicalJson, sha256Of } from '../record.ts';
import { type Difference, type Filed, readJson } from './read.ts';

/** In all. Each member is opened on its own, so that it alone may reach the limit of `openZip`. */
const MAX_UNPACKED_BYTES = 2 * 2 ** 30;
const MAX_MEMBERS = 2000;
/** What a file manager adds when a folder is packed again. */
const LITTER = /\/$|(^|\/)(__MACOSX\/|\.DS_Store$|Thumbs\.db$)/;

const manifestSchema = z.object({
  warnings: z.unknown(),
  files: z.array(z.object({ name: z.string(), sha256: z.string() })).max(MAX_MEMBERS),
});

export class FiledArchive {
  private readonly bytes: Uint8Array;
  private readonly fileName: string;
  private readonly names: string[];
  /** The folder, if the archive was unpacked and packed again with one. */
  private readonly prefix: string;
  private readonly manifest: z.infer<typeof manifestSchema>;
  private unpackedBytes = 0;

  constructor(bytes: Uint8Array, fileName: string) {
    this.bytes = bytes;
    this.fileName = fileName;
    this.names = openZip(bytes, fileName).names.filter((name) => !LITTER.test(name));
    if (this.names.length > MAX_MEMBERS) throw new InputError(`${fileName}: it has over ${MAX_MEMBERS} members.`);
    this.prefix = this.names.find((name) => `/${name}`.endsWith(`/${MANIFEST}`))?.slice(0, -MANIFEST.length) ?? '';
    const listing = this.read(MANIFEST);
    if (!listing)
      throw new InputError(`${fileName}: it has no ${MANIFEST}. Only the .geojson and .zip exports can be verified.`);
    const { data } = manifestSchema.safeParse(readJson(listing, `${fileName}, ${MANIFEST}`));
    if (!data) throw new InputError(`${fileName}: ${MANIFEST} is damaged, or is not Standoff's.`);
    this.manifest = data;
  }

  read(name: string): Uint8Array | undefined {
    const member = openZip(this.bytes, this.fileName).read(this.prefix + name);
    this.unpackedBytes += member?.length ?? 0;
    if (this.unpackedBytes > MAX_UNPACKED_BYTES)
      throw new InputError(`${this.fileName}: unpacks to more than the limit of 2 GiB.`);
    return member;
  }

  manifestDifferences(): Difference[] {
    const listed = this.manifest.files.map(({ name }) => name);
    const needed = Object.values(MEMBERS).filter((name) => name !== MEMBERS.gpkg);
    const expected = new Set([...needed, ...this.names.map((name) => name.replace(this.prefix, ''))]);
    const messages = [
      ...this.manifest.files.flatMap(({ name, sha256 }) => {
        const member = this.read(name);
        if (!member) return `${name} is missing.`;
        return sha256Of(member) === sha256 ? [] : `${name} has changed: its SHA-256 is not the manifest's.`;
      }),
      ...[...expected]
        .filter((name) => name !== MANIFEST && !listed.includes(name))
        .map((name) => `${name} is not in the manifest.`),
    ];
    return messages.map((message) => ({ what: 'files', message }));
  }

  /** Each study file against the study that the zones carry. */
  studyDifferences({ standoff: { runs } }: Filed): Difference[] {
    return runs.flatMap(({ study }, i): Difference[] => {
      const name = studyMember(runs.length, i);
      const member = this.read(name);
      if (member && canonicalJson(readJson(member, `${this.fileName}, ${name}`)) === canonicalJson(study)) return [];
      return [{ what: 'inputs', message: `${name} is not the study from which the zones were computed.` }];
    });
  }

  /** What can be written again to the byte is, so that an edit shows even if the manifest was edited to suit. */
  async rewrittenDifferences(filing: Filing): Promise<Difference[]> {
    const expected = { [MEMBERS.kml]: writeKml(await filing.gis()), [MEMBERS.csv]: azimuthCsv(filing.results) };
    const wrong = Object.keys(expected).filter((name) => sha256Of(this.read(name) ?? '') !== sha256Of(expected[name]));
    if (canonicalJson(this.manifest.warnings) !== canonicalJson(warningsOf(filing.results))) wrong.push(MANIFEST);
    return wrong.map((name) => ({ what: 'files', message: `${name} is not what the study gives.` }));
  }
}
