/** A CRS from well-known text, as .prj and .aux.xml files hold it. WKT 2 is read only where it has an EPSG code. */
import { RADIANS_PER_DEGREE } from '../../src/geo/geodesy.ts';
import { UnknownCrsError } from './crs.ts';
import { definitionOfCode } from './geo-keys.ts';
import { type Definition, parseParameters, plainName, projectionParameters, type Terms } from './methods.ts';

/** KEYWORD["text", 1.5, CHILD[…]] */
interface Element {
  keyword: string;
  values: string[];
  children: Element[];
}

const WEB_MERCATOR = 3857;

function parseWkt(text: string): Element[] {
  const elements: Element[] = [];
  const open: Element[] = [];
  for (const [token, keyword, quoted] of text.matchAll(/(\w+)\s*[[(]|"((?:[^"]|"")*)"|[\])]|[^\s,[\]()"]+/g)) {
    if (keyword) {
      const element = { keyword: keyword.toUpperCase(), values: [], children: [] };
      open[0]?.children.push(element);
      open.unshift(element);
      elements.push(element);
    } else if (token === ']' || token === ')') open.shift();
    else open[0]?.values.push(quoted ?? token);
  }
  if (open.length > 0) throw new UnknownCrsError('the text of its CRS is cut short');
  return elements;
}

const named = (elements: Element[] | undefined, keywords: RegExp) =>
  elements?.find((each) => keywords.test(each.keyword));
const child = (parent: Element | undefined, keyword: string) =>
  parent?.children.find((each) => each.keyword === keyword);

function unitOf(crs: Element | undefined): number | undefined {
  const unit = child(crs, 'UNIT') ?? child(crs, 'LENGTHUNIT') ?? child(child(crs, 'AXIS'), 'LENGTHUNIT');
  return Number(unit?.values[1]) || undefined;
}

export function heightUnitOfWkt(text: string): number | undefined {
  return unitOf(named(parseWkt(text), /^VERT(_CS|CS|CRS)$/));
}

function termsOf(projected: Element, unitDeg: number, unitM: number): Terms {
  const term = (names: RegExp, unit: number) => {
    const found = projected.children.find(
      ({ keyword, values }) => keyword === 'PARAMETER' && names.test(plainName(values[0])),
    );
    return found && Number(found.values[1]) * unit;
  };
  return {
    lat0: term(/^latitudeof(origin|center)$/, unitDeg),
    lon0: term(/^(centralmeridian|longitudeof(origin|center))$/, unitDeg),
    lat1: term(/^standardparallel1$/, unitDeg),
    lat2: term(/^standardparallel2$/, unitDeg),
    scale: term(/^scalefactor$/, 1),
    x0: term(/^falseeasting$/, unitM),
    y0: term(/^falsenorthing$/, unitM),
    azimuth: term(/^azimuth$/, unitDeg),
    gridAngle: term(/^(rectifiedgridangle|xyplanerotation)$/, unitDeg),
  };
}

export function definitionOfWkt(text: string): Definition {
  const elements = parseWkt(text);
  const crs = named(elements, /^(PROJCS|PROJCRS|GEOGCS|GEOGCRS|GEODCRS)$/);
  if (!crs) throw new UnknownCrsError('its CRS is a local grid, or is not understood');
  const shift = named(elements, /^TOWGS84$/)?.values.join();
  const method = child(crs, 'PROJECTION')?.values[0] ?? '';
  const [authority, code] = (child(crs, 'AUTHORITY') ?? child(crs, 'ID'))?.values ?? [];
  const spherical = /auxiliary_sphere|pseudo.mercator|\+proj=merc .*@null/i.test(text);
  if (authority === 'EPSG' || spherical) {
    const known = definitionOfCode(spherical ? WEB_MERCATOR : Number(code));
    if (shift) known.parameters.set('towgs84', shift);
    return shift ? { ...known, datum: {} } : known;
  }

  const geographic = named(elements, /^GEOGCS$/);
  const [, a, inverseFlattening] = named(elements, /^SPHEROID$/)?.values.map(Number) ?? [];
  if (!geographic || !a) throw new UnknownCrsError('its CRS is in a form of WKT that is read only with an EPSG code');
  const b = inverseFlattening ? a - a / inverseFlattening : a;
  const meridianDeg = Number(child(geographic, 'PRIMEM')?.values[1] ?? 0);
  const parameters = parseParameters(`+proj=longlat +a=${a} +b=${b} +pm=${meridianDeg}`);
  if (shift) parameters.set('towgs84', shift);
  const unitDeg = Number(((unitOf(geographic) ?? RADIANS_PER_DEGREE) / RADIANS_PER_DEGREE).toPrecision(10));
  const common = { label: crs.values[0], datum: shift ? {} : { name: child(geographic, 'DATUM')?.values[0] } };
  if (crs === geographic) return { ...common, parameters, unit: unitDeg };

  const unit = unitOf(crs) ?? 1;
  const projection = projectionParameters(method, termsOf(crs, unitDeg, unit));
  return { ...common, parameters: new Map([...parameters, ...projection]), unit };
}
