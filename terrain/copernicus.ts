/** The two public editions of the Copernicus DEM: names, sizes and the notices that their licence asks for. */

export const PRODUCTS = {
  'glo-90': { label: 'Copernicus GLO-90', code: '30', metres: 90, rows: 1200, typicalTileMB: 5 },
  'glo-30': { label: 'Copernicus GLO-30', code: '10', metres: 30, rows: 3600, typicalTileMB: 40 },
} as const;

export type Product = keyof typeof PRODUCTS;

/** By the south-west corner, such as S02W081. */
export function squareName({ south, west }: { south: number; west: number }): string {
  const lat = `${south < 0 ? 'S' : 'N'}${String(Math.abs(south)).padStart(2, '0')}`;
  return `${lat}${west < 0 ? 'W' : 'E'}${String(Math.abs(west)).padStart(3, '0')}`;
}

export function tileName(product: Product, south: number, west: number): string {
  const square = squareName({ south, west });
  return `Copernicus_DSM_COG_${PRODUCTS[product].code}_${square.slice(0, 3)}_00_${square.slice(3)}_00_DEM`;
}

/** The notices for a file that bears a Copernicus name, and none for any other. */
export function copernicusCredits(fileName: string): string[] {
  const code = /^Copernicus_DSM_(?:COG_)?(\d\d)_[NS]\d/i.exec(fileName)?.[1];
  const product = Object.values(PRODUCTS).find((each) => each.code === code);
  if (!product) return [];
  const name = `Copernicus WorldDEM-${product.metres}`;
  return [
    `Produced using ${name} © DLR e.V. 2010-2014 and © Airbus Defence and Space GmbH 2014-2018 provided under ` +
      'COPERNICUS by the European Union and ESA; all rights reserved.',
    'The organisations in charge of the Copernicus programme by law or by delegation do not incur any liability ' +
      `for any use of the ${name}.`,
  ];
}
