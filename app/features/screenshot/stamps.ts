/** The scale bar and the legend. They are laid out in units that grow with the picture, so it prints the same. */
import type { Stamp } from '../../../src/render/screenshot.worker.ts';
import type { Legend } from '../../../src/render/look.ts';
import type { Size } from '../../../src/render/rect.ts';
import { scaleBarOf } from '../../state/camera/projection.ts';

const INKS = {
  light: { text: '#1b2233', plate: '#ffffffe0' },
  dark: { text: '#e8ebf2', plate: '#242831e0' },
} as const;

const [MARGIN, PADDING, LINE, TEXT, SWATCH] = [16, 9, 19, 13, 12];
const [LONGEST_BAR, BAR_THICKNESS, LEGEND_WIDTH] = [170, 4, 120];
const [REGULAR, BOLD] = [500, 620];

export interface Sheet extends Size {
  /** Of what lies behind the stamps. */
  readonly theme: keyof typeof INKS;
}

type Pen = OffscreenCanvasRenderingContext2D;

/** Pixels to the unit. It follows the area, but leaves room for both stamps on a long or a tall picture. */
const unitOf = ({ width, height }: Size) =>
  Math.min(Math.sqrt(width * height) / 540, width / 520, height / 300);

const fontOf = (weight: number) => `${weight} ${TEXT}px ${getComputedStyle(document.body).fontFamily}`;

function penOf(width: number, height: number): Pen {
  const pen = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!pen) throw new Error('The browser gave no canvas to write the labels on.');
  return pen;
}

function widthOf(text: string, weight: number): number {
  const pen = penOf(1, 1);
  pen.font = fontOf(weight);
  return pen.measureText(text).width;
}

/** A plate in a lower corner. Its contents have the given size, in units, and start on a whole pixel. */
function plate(sheet: Sheet, side: 'left' | 'right', contents: Size, draw: (pen: Pen) => void): Stamp {
  const unit = unitOf(sheet);
  const [margin, padding] = [Math.round(MARGIN * unit), Math.round(PADDING * unit)];
  const [width, height] = [contents.width, contents.height].map(
    (span) => Math.ceil(span * unit) + 2 * padding,
  );
  const pen = penOf(width, height);
  pen.fillStyle = INKS[sheet.theme].plate;
  pen.roundRect(0, 0, width, height, 6 * unit);
  pen.fill();
  pen.setTransform(unit, 0, 0, unit, padding, padding);
  pen.fillStyle = INKS[sheet.theme].text;
  pen.font = fontOf(REGULAR);
  pen.textBaseline = 'middle';
  draw(pen);
  return {
    x: side === 'left' ? margin : sheet.width - margin - width,
    y: sheet.height - margin - height,
    image: pen.getImageData(0, 0, width, height),
  };
}

export function scaleBarStamp(sheet: Sheet, pixelsPerMillimetre: number, orthographic: boolean): Stamp {
  const unit = unitOf(sheet);
  const bar = scaleBarOf(pixelsPerMillimetre, LONGEST_BAR * unit, orthographic);
  const width = Math.max(bar.width / unit, widthOf(bar.label, REGULAR));
  const [top, thickness] = [LINE, BAR_THICKNESS].map((span) => Math.max(Math.round(span * unit), 1) / unit);
  return plate(sheet, 'left', { width, height: top + thickness }, (pen) => {
    pen.textAlign = 'center';
    pen.fillText(bar.label, width / 2, TEXT / 2);
    pen.fillRect((width - bar.width / unit) / 2, top, bar.width / unit, thickness);
  });
}

/** Breaks a title between words, into lines that fit the legend. */
function linesOf(title: string): string[] {
  return title.split(' ').reduce<string[]>((lines, word) => {
    const longer = `${lines.at(-1)} ${word}`;
    const fits = lines.length > 0 && widthOf(longer, BOLD) <= LEGEND_WIDTH;
    return fits ? [...lines.slice(0, -1), longer] : [...lines, word];
  }, []);
}

/** The width that a legend takes from the right of a picture, at most. */
export const legendRoom = (size: Size): number => (LEGEND_WIDTH + 2 * PADDING + MARGIN) * unitOf(size);

/** One narrow column: the title, the continuous scale with its largest value on top, and the swatches. */
export function legendStamp(sheet: Sheet, { title, stops, swatches }: Legend): Stamp {
  const indent = SWATCH + 7;
  const heading = linesOf(title);
  const scale = [...stops].reverse();
  const entries = [...scale, ...swatches];
  const width = Math.max(
    ...heading.map((line) => widthOf(line, BOLD)),
    ...entries.map(({ label }) => indent + widthOf(label, REGULAR)),
  );
  const middleOf = (entry: number) => (heading.length + entry + 0.5) * LINE;
  return plate(sheet, 'right', { width, height: (heading.length + entries.length) * LINE - 2 }, (pen) => {
    entries.forEach(({ label }, index) => pen.fillText(label, indent, middleOf(index)));
    pen.font = fontOf(BOLD);
    heading.forEach((line, index) => pen.fillText(line, 0, index * LINE + TEXT / 2));
    const paint = (fill: string | CanvasGradient, first: number, last: number) => {
      pen.fillStyle = fill;
      pen.fillRect(0, middleOf(first) - SWATCH / 2 - 0.5, SWATCH, (last - first) * LINE + SWATCH);
    };
    swatches.forEach(({ color }, index) => paint(color, scale.length + index, scale.length + index));
    if (scale.length === 0) return;
    const last = scale.length - 1;
    const ramp = pen.createLinearGradient(0, middleOf(0), 0, middleOf(last));
    scale.forEach(({ color }, index) => ramp.addColorStop(index / last, color));
    paint(ramp, 0, last);
  });
}
