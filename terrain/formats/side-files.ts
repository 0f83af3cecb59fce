/** The small files beside a TIFF that may place it or describe its samples: world file, .prj, .aux.xml and .msk. */
import { readFileSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { InputError, messageOf } from '../../src/errors.ts';
import { type Affine, centredAffine, type FileStamp } from '../dem-file.ts';
import { stampOf, terrainError } from '../disk.ts';

export type SideFiles = Partial<Record<'world' | 'prj' | 'aux' | 'mask', FileStamp>>;

/** What a .aux.xml says. It overrides the TIFF's own tags, as it does in GDAL and ArcGIS. */
export interface AuxData {
  crs?: string;
  affine?: Affine;
  noData?: string;
  scale?: string;
  offset?: string;
  unit?: string;
}

const MAX_SIDE_FILE_MIB = 16;

/** `siblings` maps the lower-case names in the file's folder to their own spelling. */
export function findSideFiles(path: string, siblings: Map<string, string>): SideFiles {
  const name = basename(path).toLowerCase();
  const stem = basename(name, extname(name));
  const find = (...names: string[]) => {
    const found = names.map((each) => siblings.get(each)).find(Boolean);
    return found ? stampOf(join(dirname(path), found)) : undefined;
  };
  return {
    world: find(`${stem}.tfw`, `${name}w`, `${stem}.tifw`, `${stem}.wld`),
    prj: find(`${stem}.prj`, `${name}.prj`),
    aux: find(`${name}.aux.xml`),
    mask: find(`${name}.msk`),
  };
}

export async function readSideText({ path, bytes }: FileStamp): Promise<string> {
  if (bytes > MAX_SIDE_FILE_MIB * 2 ** 20) throw new InputError(`${path}: over the limit of ${MAX_SIDE_FILE_MIB} MiB.`);
  const { decodeText } = await import('../../src/text/decode.ts');
  try {
    return decodeText(readFileSync(path), path).trim();
  } catch (error) {
    throw terrainError(path, error);
  }
}

/** A world file gives the centre of the first sample. */
export async function readWorldFile(file: FileStamp): Promise<Affine> {
  const words = (await readSideText(file)).split(/\s+/).filter((word) => word !== '\x1a');
  const numbers = words.map((word) => Number(word.replace(',', '.').replace('−', '-').replace(/d/i, 'e')));
  if (numbers.length !== 6 || !numbers.every(Number.isFinite)) {
    throw new InputError(`${file.path}: a world file must hold six numbers, one on each line.`);
  }
  const [xPerColumn, yPerColumn, xPerRow, yPerRow, x0, y0] = numbers;
  return [x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow];
}

export interface XmlLeaf {
  /** The names of the element and its ancestors, joined by slashes. */
  path: string;
  /** Its own attributes and those of its ancestors. */
  attributes: Record<string, string>;
  text: string;
}

export async function xmlLeaves(xml: string): Promise<XmlLeaf[]> {
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser();
  const open: XmlLeaf[] = [{ path: '', attributes: {}, text: '' }];
  const leaves: XmlLeaf[] = [];
  parser.on('opentag', ({ name, attributes }) => {
    const [parent] = open;
    open.unshift({ path: `${parent.path}/${name}`, attributes: { ...parent.attributes, ...attributes }, text: '' });
  });
  parser.on('text', (text) => {
    open[0].text += text;
  });
  parser.on('closetag', () => leaves.push(...open.splice(0, 1)));
  parser.write(xml).close();
  return leaves;
}

export async function readAuxFile(file: FileStamp): Promise<AuxData> {
  const text = await readSideText(file);
  const leaves = await xmlLeaves(text || '<PAMDataset/>').catch((error) => {
    throw new InputError(`${file.path}: the XML is damaged (${messageOf(error)}). Mend or remove the file.`);
  });
  const find = (path: string) =>
    leaves.find((leaf) => leaf.path === `/PAMDataset/${path}` && (leaf.attributes.band ?? '1') === '1')?.text.trim() ||
    undefined;
  const corner = find('GeoTransform')?.split(',').map(Number);
  if (corner && (corner.length !== 6 || !corner.every(Number.isFinite))) {
    throw new InputError(`${file.path}: GeoTransform must hold six numbers.`);
  }
  return {
    crs: find('SRS'),
    affine: corner && centredAffine(corner as Affine),
    noData: find('PAMRasterBand/NoDataValue'),
    scale: find('PAMRasterBand/Scale'),
    offset: find('PAMRasterBand/Offset'),
    unit: find('PAMRasterBand/UnitType'),
  };
}
