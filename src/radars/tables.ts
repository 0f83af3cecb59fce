/** Tables 1 and 2 of Rec. ITU-R M.1463-3, for reading. Figures that disagree with each other there do so here. */

export interface TableRow {
  label: string;
  unit: string;
  value: string;
}

const NA = 'not applicable';
const BLANK = 'not stated';

/** A label, a unit, then Systems 1 to 10. */
// biome-ignore format: one line for each row of the table
const TABLE_1: string[][] = [
  ['Peak power into antenna', 'dBm', '97', '80', '76.5', '80', '73.9', '96', '93', '78.8', '82', '80 to 85'],
  ['Frequency range', 'MHz', BLANK, '1215 to 1390', BLANK, BLANK, '1215 to 1400', '1280 to 1350', '1215 to 1350', '1240 to 1350', '1215 to 1400', '1215 to 1400'],
  ['Pulse duration', 'µs', '2', '88.8; 58.8', '0.4; 102.4; 409.6', '39 on one frequency; 26 and 13 on two', '2 × 51.2; 2 × 409.6', '2', '6', '115.5; 17.5', '14', '0.5 to 100'],
  ['Pulse repetition rate', 'pps', '310 to 380, staggered', '291.5 or 312.5 on average', '200 to 272 at long range; 400 to 554 at short range', '774 on average', '240 to 748', '279.88 to 370.2', '279.88 to 370.2', '319 on average', '7000', '100 to 10000'],
  ['Chirp bandwidth', 'MHz', NA, '0.77, both pulses', '2.5 in 102.4 µs; 0.625 in 409.6 µs', NA, '1.25', NA, NA, '1.2', '2', '2'],
  ['Phase-coded sub-pulse width', 'µs', NA, NA, NA, '1', NA, NA, NA, NA, NA, NA],
  ['Compression ratio', '', NA, '68.3:1 and 45.2:1', '256:1, both pulses', BLANK, '64:1 and 256:1', NA, NA, '150:1 and 23:1', BLANK, 'up to 200'],
  ['RF emission bandwidth (3 dB)', 'MHz', '0.5', '1.09', '2.2; 2.3; 0.58', '1', '0.625 or 1.25', '1.2', '1.3', '1.2', '3', '3'],
  ['Output device', '', 'klystron', 'transistor', 'transistor', 'cross-field amplifier', 'transistor', 'magnetron/Amplatron', 'klystron', 'transistor', 'transistor', 'transistor'],
  ['Antenna type', '', 'horn-fed reflector', 'stack-beam reflector', 'rotating phased array', 'parabolic cylinder', 'planar array, steered in elevation', 'cosecant-squared, 14.3 × 7 m (47 × 23 ft)', 'cosecant-squared, 13.7 × 5.8 m (45 × 19 ft)', 'horn-fed reflector', 'phased array', 'phased array'],
  ['Antenna polarization', '', 'horizontal, vertical, left- and right-hand circular', 'vertical, circular', 'horizontal', 'vertical', 'horizontal', 'circular or linear', 'orthogonal linear, and circular', 'vertical, right-hand circular', 'vertical', 'vertical'],
  ['Antenna maximum gain', 'dBi', '34.5 transmit; 33.5 receive', '32.4 to 34.2 transmit; 33.8 to 40.9 receive', '38.9 transmit; 38.2 receive', '32.5', '38.5', '34', '35', '34.5', '30', '35 to 40'],
  ['Antenna elevation beamwidth', '°', '3.6, shaped to 44', '3.63 to 5.61 transmit; 2.02 to 8.79 receive', '1.3', '4.5, shaped to 40', '2', '3.75, cosecant-squared', '3.75, cosecant-squared', '3.7, cosecant-squared to 44', '20, sinc', '3.75'],
  ['Antenna azimuthal beamwidth', '°', '1.2', '1.4', '3.2', '3.0', '2.2', '1.2', '1.3', '1.2', '2', '2'],
  ['Antenna horizontal scan', '', '360°, mechanical, 5 rpm', '360°, mechanical, 5 rpm', '360°, mechanical, 6 rpm at long range and 12 rpm at short range', '360°, mechanical, 6, 12 or 15 rpm', '5 rpm', '6 rpm', '5 rpm', '360°, mechanical, 5 rpm', '360°, electronic, variable rate', '360° at 12 to 15 rpm, or a sector at a variable rate'],
  ['Antenna vertical scan', '°', NA, '-7 to +30, in 12.8 or 13.7 ms', '-1 to +19, in 73.5 ms', NA, '-6 to +20', '-4 to +20', '-4 to +20', NA, NA, NA],
  ['Receiver IF bandwidth', 'kHz', '780', '690', '4400 to 6400', '1200', '1250; 625', '720 to 880 log; 1080 to 1320 MTI', '20 series: 270 to 330 log, 360 to 480 MTI; 60 series: 540 to 660 log, 720 to 880 MTI', '1200', 'up to 10000', '2000'],
  ['Receiver noise figure', 'dB', '2', '2', '4.7', '3.5', '2.6', '4.25', '9', '3.2', '3', '3'],
  ['Platform type', '', 'fixed', 'fixed', 'transportable', 'transportable', 'fixed, on land', 'fixed, on land', 'fixed, on land', 'fixed', 'airborne', 'ship or land'],
  ['Time in operation', '%', '100', '100', '100', '100', '100', '100', '100', '100', '100', '100'],
];

const TABLE_2: string[][] = [
  ['Peak power into antenna', 'dBm', '60 (1 kW)'],
  ['Frequency range', 'MHz', '1300 to 1375'],
  ['Pulse duration', 'µs', '0.5; 1; 2'],
  ['Pulse repetition rate', 'kHz', '1 to 25'],
  ['RF emission bandwidth', 'MHz', '8'],
  ['Output device', '', 'transistor'],
  ['Antenna type', '', 'parabolic reflector'],
  ['Antenna polarization', '', 'horizontal'],
  ['Antenna maximum gain', 'dBi', '33.5'],
  ['Antenna elevation beamwidth', '°', '3.9'],
  ['Antenna azimuthal beamwidth', '°', '3.9'],
  ['Antenna horizontal scan', '', NA],
  ['Antenna vertical scan', '°', '-15 to +15, in about 15 s'],
  ['Receiver IF bandwidth', 'MHz', '2.5'],
  ['Receiver noise figure', 'dB', '1.5'],
  ['Platform type', '', 'fixed'],
  ['Time in operation', '%', '100'],
];

const column = (table: string[][], index: number): TableRow[] =>
  table.map(([label, unit, ...values]) => ({ label, unit, value: values[index] }));

export const systemRows = (systemNumber: number) => column(TABLE_1, systemNumber - 1);
export const profilerRows = () => column(TABLE_2, 0);

/** What the notes of Table 1 say, by system. Note 6 is tied to no column there; it fits only System 10. */
export const SYSTEM_NOTES: Record<number, string[]> = {
  2: [
    'Note 1: normally works on one of 44 pairs of channels, 82.854 MHz apart. An 88.8 µs pulse on the first is ' +
      'followed by a 58.8 µs pulse on the second.',
  ],
  3: [
    'Note 2: normally hops at random among 20 channels, 8.96 MHz apart, in 1215 to 1400 MHz. A group holds an ' +
      'optional 0.4 µs pulse, a 102.4 µs pulse chirped by 2.5 MHz (when the short one is not sent), and up to four ' +
      '409.6 µs long-range pulses, each chirped by 625 kHz, on carriers 3.75 MHz apart.',
  ],
  4: ['Note 3: either a 39 µs pulse on one frequency, or 26 µs on one and then 13 µs on another 60 MHz higher.'],
  8: [
    'Note 4: two carriers, F1 under 1300 MHz and F2 over it, at least 26 MHz apart and set in steps of 0.1 MHz. Each ' +
      'has a long-range and a medium-range sub-pulse, 5.18 MHz apart. One period holds 115.5 µs at F1 + 2.59 MHz, ' +
      '115.5 µs at F2 + 2.59 MHz, 17.5 µs at F2 - 2.59 MHz and 17.5 µs at F1 - 2.59 MHz.',
  ],
  9: ['Note 5: flies at up to 10 000 m, and covers all bearings with several panels.'],
  10: ['Note 6: on a ship, or on land, fixed or transportable. Rotates, or scans a sector. Typical duty cycle 10 %.'],
};
