/** The scale bar and the legend. They are laid out in units that grow with the picture, so it prints the same. */
import type { Stamp } from '../../src/render/compose.ts';
import type { Legend } from '../../src/render/legend.ts';
import type { Size } from '../viewport/camera-rig.ts';
import { scaleBarOf } from '../viewport/scale.ts';

const INKS = {
  light: { text: '#1b2233', plate: '#ffffffe0' },
  dark: { text: '#e8ebf2', plate: '#242831e0' },
} as const;

const [MARGIN, PADDING, LINE, TEXT, SWATCH] = [16, 9, 19, 13, 12];
const [LONGEST_BAR, BAR_THICKNESS, NARROWEST_RAMP] = [170, 4, 210];

export interface Sheet extends Size {
  /** Of what lies behind the stamps. */
  readonly theme: keyof typeof INKS;
}

type Pen = OffscreenCanvasRenderingContext2D;

/** Pixels to the unit. It follows the area, but leaves room for both stamps on a long or a tall picture. */
const unitOf = ({ width, height }: Size) =>
  Math.min(Math.sqrt(width * height) / 460, width / 520, height / 260);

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
  pen.font = fontOf(500);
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
  const width = Math.max(bar.width / unit, widthOf(bar.label, 500));
  const [top, thickness] = [LINE, BAR_THICKNESS].map((span) => Math.max(Math.round(span * unit), 1) / unit);
  return plate(sheet, 'left', { width, height: top + thickness }, (pen) => {
    pen.textAlign = 'center';
    pen.fillText(bar.label, width / 2, TEXT / 2);
    pen.fillRect((width - bar.width / unit) / 2, top, bar.width / unit, thickness);
  });
}

function drawRamp(pen: Pen, stops: Legend['stops'], width: number) {
  const ramp = pen.createLinearGradient(0, 0, width, 0);
  stops.forEach(({ color, label }, index) => {
    const place = index / (stops.length - 1);
    ramp.addColorStop(place, color);
    pen.textAlign = place === 0 ? 'left' : place === 1 ? 'right' : 'center';
    pen.fillText(label, place * width, 2.35 * LINE);
  });
  pen.fillStyle = ramp;
  pen.fillRect(0, LINE + 2, width, SWATCH);
}

export function legendStamp(sheet: Sheet, { title, stops, swatches }: Legend): Stamp {
  const indent = SWATCH + 7;
  const width = Math.max(
    widthOf(title, 620),
    ...stops.map(({ label }) => Math.max(NARROWEST_RAMP, stops.length * (widthOf(label, 500) + 8))),
    ...swatches.map(({ label }) => indent + widthOf(label, 500)),
  );
  const headLines = stops.length > 0 ? 3 : 1;
  return plate(sheet, 'right', { width, height: (headLines + swatches.length) * LINE - 2 }, (pen) => {
    const middleOf = (index: number) => (headLines + index + 0.5) * LINE;
    swatches.forEach(({ label }, index) => pen.fillText(label, indent, middleOf(index)));
    pen.font = fontOf(620);
    pen.fillText(title, 0, TEXT / 2);
    pen.font = fontOf(500);
    if (stops.length > 0) drawRamp(pen, stops, width);
    swatches.forEach(({ color }, index) => {
      pen.fillStyle = color;
      pen.fillRect(0, middleOf(index) - SWATCH / 2 - 0.5, SWATCH, SWATCH);
    });
  });
}
