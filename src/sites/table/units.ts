/** Units by quantity, each with its conversion to and from the quantity's first. */
interface UnitDefinition {
  quantity: string;
  /** Besides its own name, in lower case and without spaces. */
  spellings: string[];
  toBase(value: number): number;
  fromBase(value: number): number;
}

function scaled(quantity: string, factor: number, ...spellings: string[]): UnitDefinition {
  return { quantity, spellings, toBase: (value) => value * factor, fromBase: (value) => value / factor };
}

function shifted(quantity: string, offsetDb: number, ...spellings: string[]): UnitDefinition {
  return { quantity, spellings, toBase: (value) => value + offsetDb, fromBase: (value) => value - offsetDb };
}

function watts(offsetDb: number, ...spellings: string[]): UnitDefinition {
  return {
    quantity: 'power',
    spellings,
    toBase: (value) => 10 * Math.log10(value) + offsetDb,
    fromBase: (value) => 10 ** ((value - offsetDb) / 10),
  };
}

const UNITS = {
  m: scaled('length', 1, 'meter', 'meters', 'metre', 'metres', 'metros', 'mtr', 'mtrs'),
  km: scaled('length', 1000),
  ft: scaled('length', 0.3048, 'feet', 'foot', "'", '′', '’'),
  MHz: scaled('frequency', 1, 'megahertz'),
  Hz: scaled('frequency', 1e-6, 'hertz'),
  kHz: scaled('frequency', 1e-3, 'kilohertz'),
  GHz: scaled('frequency', 1e3, 'gigahertz'),
  dBm: shifted('power', 0, 'dbmw'),
  dBW: shifted('power', 30),
  mW: watts(0, 'milliwatts'),
  W: watts(30, 'watt', 'watts'),
  kW: watts(60, 'kilowatts'),
  MW: watts(90, 'megawatts'),
  dBi: shifted('gain', 0),
  dBd: shifted('gain', 2.15),
  dB: shifted('ratio', 0),
  '°': scaled('angle', 1, 'º', 'deg', 'degs', 'degree', 'degrees'),
  rad: scaled('angle', 180 / Math.PI, 'radians'),
  '%': scaled('share', 1, 'percent', 'pct'),
  fraction: scaled('share', 100),
} satisfies Record<string, UnitDefinition>;

export type Unit = keyof typeof UNITS;

const ALL = Object.keys(UNITS) as Unit[];

/** The units of the same quantity, this one included. */
export function unitsLike(unit: Unit): Unit[] {
  return ALL.filter((other) => UNITS[other].quantity === UNITS[unit].quantity);
}

/** The unit of `like`'s quantity that the text spells. Case matters only between mW and MW. */
export function unitNamed(text: string, like: Unit): Unit | undefined {
  const written = text.replace(/[\s.()]/g, '');
  const lower = written.toLowerCase();
  const found = unitsLike(like).filter((unit) => unit.toLowerCase() === lower || UNITS[unit].spellings.includes(lower));
  return found.length === 1 ? found[0] : found.find((unit) => unit === written);
}

/** A power without a unit could be off by 30 dB, and a bandwidth by as much, so neither is assumed. */
export function mustBeStated(unit: Unit, min: number, max: number): boolean {
  const { quantity } = UNITS[unit];
  return quantity === 'power' || unit === '%' || (quantity === 'frequency' && max >= 1000 * min);
}

/** Rounded to 12 figures, so that 1.2615 GHz is 1261.5 MHz exactly. */
export function convert(value: number, from: Unit, to: Unit): number {
  return from === to ? value : Number(UNITS[to].fromBase(UNITS[from].toBase(value)).toPrecision(12));
}
