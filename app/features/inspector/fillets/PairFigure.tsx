import type { Ref } from 'react';
import { distance, lerp, ORIGIN, type Vec3 } from '../../../../src/math/vector.ts';
import { roundLength } from '../../../state/camera/projection.ts';
import { formatNumber } from '../../../ui/numbers.ts';
import type { Curve, Figure } from './pair-figure.ts';

/** Puts each label of a figure where it touches no line and no other label. All is in the figure's pixels. */
type Point = readonly [x: number, y: number];

interface Label {
  readonly text: string;
  /** Points of the thing that it names, the best first. */
  readonly anchors: readonly Point[];
}

const OFFSET = 12;
const HALF_HEIGHT = 6;
const CLEAR = 2.5;
const AROUND = Array.from({ length: 8 }, (_, i) => [
  Math.sin((i * Math.PI) / 4),
  -Math.cos((i * Math.PI) / 4),
]);

function placeLabels(labels: readonly Label[], lines: readonly Point[], [width, height]: Point) {
  const taken = [...lines];
  return labels.flatMap(({ text, anchors }) => {
    const halfWidth = Math.max(7, 2.4 * text.length);
    /** The gap round a label at this place. It gives up as soon as that is no more than `toBeat`. */
    function roomAt([x, y]: Point, toBeat: number) {
      let least = Math.min(x - halfWidth, width - x - halfWidth, y - HALF_HEIGHT, height - y - HALF_HEIGHT);
      for (let i = 0; i < taken.length && least > toBeat; i++) {
        const gap = Math.max(Math.abs(taken[i][0] - x) - halfWidth, Math.abs(taken[i][1] - y) - HALF_HEIGHT);
        if (gap < least) least = gap;
      }
      return least;
    }
    let best: { at: Point; room: number } | undefined;
    for (const [x, y] of anchors) {
      for (const [dx, dy] of AROUND) {
        const at: Point = [x + dx * (OFFSET + halfWidth - 7), y + dy * OFFSET];
        const room = roomAt(at, best?.room ?? -Infinity);
        if (!best || room > best.room) best = { at, room };
      }
      if (best && best.room >= CLEAR) break;
    }
    if (!best) return [];
    const [x, y] = best.at;
    for (const dx of [-1, 0, 1])
      for (const dy of [-1, 0, 1]) taken.push([x + dx * halfWidth, y + dy * HALF_HEIGHT]);
    return { text, x, y };
  });
}

/** Each has a colour to fall back on, so that the saved figure needs no style sheet. */
const INK = 'var(--text, #1b2233)';
const FAINT = 'var(--text-soft, #5d667a)';
const BODY = 'var(--line, #e7e9ee)';
const BLEND = 'var(--accent, #3757d5)';
const TRIM = 'var(--warning, #945800)';

const MARGIN = 20;

const colorOf = (text: string) => ({ E: TRIM, G: FAINT, F: FAINT })[text[0]] ?? INK;

/** A straight line needs only its ends. Writing out the points between would be most of a slider's script. */
function withoutStraights(curve: Curve): Curve {
  if (curve.length < 3) return curve;
  const [first, last] = [curve[0], curve[curve.length - 1]];
  const isBetween = (point: Vec3) =>
    distance(first, point) + distance(point, last) < (1 + 1e-12) * distance(first, last);
  return curve.every(isBetween) ? [first, last] : curve;
}

interface PairFigureProps {
  figure: Figure;
  width: number;
  height: number;
  ref?: Ref<SVGSVGElement>;
}

export function PairFigure({ figure, width, height, ref }: PairFigureProps) {
  const { radius, min, max, stubs, fillet, E, Fminus } = figure;
  const zoom = Math.min((width - 2 * MARGIN) / (max[0] - min[0]), (height - 2 * MARGIN) / (max[1] - min[1]));
  const pixel = ([x, y]: Vec3): Point => [
    width / 2 + zoom * (x - (min[0] + max[0]) / 2),
    height / 2 - zoom * (y - (min[1] + max[1]) / 2),
  ];
  const step = (point: Vec3, i: number) => {
    const [x, y] = pixel(point);
    return `${i ? 'L' : 'M'}${Math.round(100 * x) / 100},${Math.round(100 * y) / 100}`;
  };
  const path = (...curves: Curve[]) =>
    curves.map((curve) => withoutStraights(curve).map(step).join('')).join('');
  const [x, y] = pixel(ORIGIN);
  const sphere = { cx: x, cy: y, r: zoom * radius };

  const circle = Array.from({ length: 97 }, (_, i): Vec3 => [
    radius * Math.sin((i * Math.PI) / 48),
    -radius * Math.cos((i * Math.PI) / 48),
    0,
  ]);
  const sides = stubs.flatMap((stub) => stub.sides);
  const bodies = stubs.map(({ sides: [inner, outer] }) =>
    [inner, outer.toReversed()].flatMap(withoutStraights),
  );
  const planes = [...stubs.map(({ G }) => G), Fminus];

  const along = (curve: Curve, ...fractions: number[]) =>
    curve.length > 0 ? fractions.map((t) => pixel(curve[Math.round(t * (curve.length - 1))])) : [];
  const fromTop = (curve: Curve) =>
    along(curve[0]?.[1] > (curve.at(-1)?.[1] ?? 0) ? curve : curve.toReversed(), 0, 0.1, 0.2, 1);
  const labels: Label[] = [
    { text: 'F₋', anchors: fromTop(Fminus) },
    ...E.map((line, i) => ({ text: `E${'₁₂'[i]}`, anchors: fromTop(line) })),
    ...stubs.map(({ G }, i) => ({ text: `G${'₁₂'[i]}`, anchors: along(G, 1, 0.9) })),
    ...stubs.map(({ sides: [, outer] }, i) => ({
      text: `H${'₁₂'[i]}`,
      anchors: along(outer, 0.75, 0.55, 0.9),
    })),
    { text: 'S', anchors: along(circle, 0, 0.04, 0.96, 0.1) },
  ];
  // Keeps the labels outside the beams.
  const insides = stubs.map(({ sides: [inner, outer] }) =>
    outer.map((point, i) => lerp(point, inner[i], 0.2)),
  );
  const placed = placeLabels(
    labels,
    [circle, ...sides, ...insides, ...planes, ...E, ...fillet].flat().map(pixel),
    [width, height],
  );
  const bar = roundLength(width / 5 / zoom);
  // The wedge is too narrow for a word, so the fillet is named in a key.
  const keyAt = width - 62;

  return (
    <svg
      ref={ref}
      xmlns="http://www.w3.org/2000/svg"
      className="section-figure"
      viewBox={`0 0 ${width} ${height}`}
      role="img"
      aria-label="Section through the axes of the two stubs"
      fill="none"
      strokeLinejoin="round"
      fontFamily="'STIX Two Text', 'Times New Roman', serif"
      fontSize={14}
    >
      <g className="follows-beta">
        {fillet.map((arc, i) => (
          <path key={i} d={path([ORIGIN, ...arc])} fill={BLEND} fillOpacity={0.3} />
        ))}
      </g>
      {/* The bodies cover the inner half of this stroke, which leaves the outline of their union. */}
      <circle {...sphere} stroke={INK} strokeWidth={2.4} />
      <path d={path(...sides)} stroke={INK} strokeWidth={2.4} />
      <circle {...sphere} fill={BODY} />
      {bodies.map((body, i) => (
        <path key={i} d={path(body)} fill={BODY} />
      ))}
      <circle {...sphere} stroke={INK} strokeWidth={0.8} />
      <path d={path(...sides)} stroke={FAINT} strokeWidth={0.5} strokeDasharray="1.5 2" />
      <path
        d={path(...stubs.map(({ axis }) => axis))}
        stroke={FAINT}
        strokeWidth={0.5}
        strokeDasharray="9 2 1.5 2"
      />
      <path d={path(...planes)} stroke={FAINT} strokeWidth={0.9} strokeDasharray="4 2.5" />
      <g className="follows-beta">
        <path d={path(...E)} stroke={TRIM} />
        <path d={path(...fillet)} stroke={BLEND} strokeWidth={2.2} strokeLinecap="round" />
        {fillet
          .flatMap((arc) => along(arc, 0, 1))
          .map(([x, y], i) => (
            <circle key={i} cx={x} cy={y} r={2.3} fill={TRIM} />
          ))}
        {placed.map(({ text, x, y }) => (
          <text key={text} x={x} y={y + 4} textAnchor="middle" fill={colorOf(text)}>
            <tspan fontStyle="italic">{text[0]}</tspan>
            <tspan dy={3} fontSize={10}>
              {text.slice(1).normalize('NFKC')}
            </tspan>
          </text>
        ))}
      </g>
      <path d={`M6,${height - 10}v4h${bar * zoom}v-4`} stroke={FAINT} />
      <text x={6} y={height - 14} fontSize={11} fill={FAINT}>
        {formatNumber(bar)} mm
      </text>
      {fillet.length > 0 && (
        <>
          <path d={`M${keyAt},${height - 10}h16`} stroke={BLEND} strokeWidth={2.2} strokeLinecap="round" />
          <text x={keyAt + 22} y={height - 6} fill={BLEND}>
            fillet
          </text>
        </>
      )}
    </svg>
  );
}
