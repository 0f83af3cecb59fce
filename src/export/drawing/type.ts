/** Measures and sets text in the fonts that the exports embed. */
import { create, type Font } from 'fontkit';
import type { Warning } from '../../warning.ts';
import type { Face, Text, TextStyle } from './shapes.ts';

export type FontFiles = Record<Face, Uint8Array>;

/** Ligatures would make the text harder to search and to copy. Fontkit writes into this, so each use has its own. */
export const fontFeatures = () => ({ liga: false });

const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}]/u;
/** A space, unless it lies within a number, before its unit or beside an equals sign. */
const BREAK = /(?<![\d=]) (?!=)|(?<=\d) (?!dB|k?m\b|MHz|%|\d{3}\b)/;
const CHARACTERS_SHOWN = 8;

export class Typesetter {
  readonly files: FontFiles;
  private readonly fonts: Record<Face, Font>;
  private readonly widths = new Map<string, number>();
  private readonly missing = new Set<string>();
  private rightToLeft = false;

  constructor(files: FontFiles) {
    const open = (face: Face) => create(files[face] as Buffer) as Font;
    this.files = files;
    this.fonts = { regular: open('regular'), bold: open('bold'), italic: open('italic') };
  }

  /** Whether the font has every character. */
  has(text: string, face: Face = 'regular'): boolean {
    return [...text].every((character) => this.fonts[face].hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
  }

  layOut(text: string, face: Face = 'regular') {
    return { run: this.fonts[face].layout(text, fontFeatures()), unitsPerEm: this.fonts[face].unitsPerEm };
  }

  width(text: string, { size, face = 'regular' }: TextStyle): number {
    const key = `${face} ${text}`;
    let ems = this.widths.get(key);
    if (ems === undefined) {
      const { run, unitsPerEm } = this.layOut(this.printable(text, face), face);
      ems = run.advanceWidth / unitsPerEm;
      this.widths.set(key, ems);
    }
    return ems * size;
  }

  text(text: string, x: number, y: number, style: TextStyle): Text {
    return { kind: 'text', ...style, text: this.printable(text, style.face ?? 'regular'), x, y };
  }

  /** Breaks at spaces and line ends, and within a word only if it is longer than a line. */
  wrap(text: string, width: number, style: TextStyle): string[] {
    const space = this.width(' ', style);
    return text.split(/\r\n|[\r\n]/).flatMap((paragraph) => {
      const lines: string[] = [];
      let used = Number.POSITIVE_INFINITY;
      for (const word of paragraph
        .replace(/[ \t]+/g, ' ')
        .split(BREAK)
        .flatMap((whole) => this.broken(whole, width, style))) {
        const wordWidth = this.width(word, style);
        const fits = used + space + wordWidth <= width;
        if (fits) lines[lines.length - 1] += ` ${word}`;
        else lines.push(word);
        used = fits ? used + space + wordWidth : wordWidth;
      }
      return lines;
    });
  }

  /** On one line, with an ellipsis if it had to be cut. */
  shortened(text: string, width: number, style: TextStyle): string {
    const [first, ...rest] = this.wrap(text.replace(/\s+/g, ' '), width - style.size, style);
    return rest.length > 0 ? `${first}…` : first;
  }

  /** For the text set so far. */
  warnings(): Warning[] {
    const warnings: Warning[] = [];
    if (this.missing.size > 0) {
      const codes = [...this.missing]
        .slice(0, CHARACTERS_SHOWN)
        .map((character) => `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`);
      const more = this.missing.size > CHARACTERS_SHOWN ? ' and others' : '';
      warnings.push({
        code: 'missing-glyph',
        message: `The font has no character for ${codes.join(', ')}${more}. The map and the report print \ufffd instead; the GIS files keep the text.`,
      });
    }
    if (this.rightToLeft) {
      warnings.push({
        code: 'right-to-left',
        message: 'Arabic or Hebrew text may be out of order on the map and in the report. The GIS files keep the text.',
      });
    }
    return warnings;
  }

  private printable(text: string, face: Face): string {
    return text.normalize().replace(/[^ -~]/gu, (character) => {
      if (/\p{Cc}/u.test(character)) return ' ';
      if (/\p{Cf}/u.test(character)) return '';
      this.rightToLeft ||= RIGHT_TO_LEFT.test(character);
      if (this.has(character, face)) return character;
      this.missing.add(character);
      return '\ufffd';
    });
  }

  private broken(word: string, width: number, style: TextStyle): string[] {
    if (this.width(word, style) <= width) return [word];
    const pieces = [''];
    let used = 0;
    for (const character of word) {
      const advance = this.width(character, style);
      if (used > 0 && used + advance > width) {
        pieces.push('');
        used = 0;
      }
      pieces[pieces.length - 1] += character;
      used += advance;
    }
    return pieces;
  }
}
