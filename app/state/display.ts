import { useMemo } from 'react';
import { create } from 'zustand';
import type { Box } from '../../src/math/box.ts';
import { AXES, dot, scale, subtract, type Vec3 } from '../../src/math/vector.ts';
import { colorIndexOf, PLAIN, type Appearance } from '../../src/render/look.ts';
import type { PackedMarks } from '../../src/render/pack-marks.ts';
import type { Section } from '../../src/render/tracer.ts';
import { useAlone, useMended, useModel } from './model.ts';
import { useProblems, useProblemView } from './problems.ts';
import { shownModel, useView } from './view.ts';

/** The settings of the Display popover. None of them is saved in the design. */
export interface Display extends Omit<
  Appearance,
  'colorByKind' | 'theme' | 'largestRadius' | 'section' | 'marks'
> {
  /** Without one, the radius map's scale follows the size of the hubs. */
  readonly largestRadius?: number;
  readonly cut: boolean;
  /** A unit vector toward the side that is cut away. */
  readonly cutNormal: Vec3;
  /** From 0 to 1 across the bounds, the way that the normal's largest part grows. */
  readonly cutPosition: number;
  /** Shows the lattice as it would be without fillets. */
  readonly sharp: boolean;
}

const { material, shadows, overlay, stripes, buildDirection, criticalAngle } = PLAIN;

export const DEFAULT_DISPLAY: Display = {
  material,
  shadows,
  overlay,
  stripes,
  buildDirection,
  criticalAngle,
  largestRadius: undefined,
  cut: false,
  cutNormal: [0, -1, 0],
  cutPosition: 0.5,
  sharp: false,
};

export const LIMITS = {
  stripes: { min: 2, max: 60 },
  largestRadius: { min: 0.001, max: 10_000 },
  criticalAngle: { min: 0, max: 90 },
  cutPosition: { min: 0, max: 1 },
} as const;

export const useDisplay = create<Display>(() => DEFAULT_DISPLAY);

/** For a number field, which expects that its value may be refused. */
export async function accept(change: Partial<Display>): Promise<undefined> {
  useDisplay.setState(change);
}

/** 1 if the vector's largest part is positive, else −1. */
export const senseOf = (vector: Vec3): number =>
  Math.sign(vector.reduce((largest, part) => (Math.abs(part) > Math.abs(largest) ? part : largest)));

/** The least and greatest of direction · p in a box. */
export function extentAlong(direction: Vec3, { min, max }: Box): [number, number] {
  const middle = (dot(direction, min) + dot(direction, max)) / 2;
  const half = AXES.reduce<number>((sum, i) => sum + (Math.abs(direction[i]) * (max[i] - min[i])) / 2, 0);
  return [middle - half, middle + half];
}

export function sectionOf({ cut, cutNormal, cutPosition }: Display, bounds?: Box): Section | undefined {
  if (!cut || !bounds) return undefined;
  const [low, high] = extentAlong(cutNormal, bounds);
  const share = senseOf(cutNormal) > 0 ? cutPosition : 1 - cutPosition;
  return { normal: cutNormal, point: scale(cutNormal, low + share * (high - low)) };
}

export function useShownBounds(): Box | undefined {
  const whole = useModel((state) => state.model?.bounds);
  return useAlone((state) => state.alone?.bounds) ?? whole;
}

/** Tells whether the section has taken away all of a ball, so that nothing should be drawn over it. */
export function useCutAway(): (center: Vec3, radius: number) => boolean {
  const [display, bounds] = [useDisplay(), useShownBounds()];
  return useMemo(() => {
    const section = sectionOf(display, bounds);
    return (center, radius) => !!section && dot(subtract(center, section.point), section.normal) > radius;
  }, [display, bounds]);
}

export const currentSection = (): Section | undefined =>
  sectionOf(useDisplay.getState(), shownModel()?.bounds);

/** Unless the user chose one, a power of two near four hub radii, so that the legend has round figures. */
export function useLargestRadius(): number {
  const hubRadius = useModel(({ model }) => {
    const lattice = model?.design.lattice;
    return (lattice?.kind === 'graph' ? lattice.hubs.at(0)?.radius : lattice?.radius) ?? 1;
  });
  return useDisplay((display) => display.largestRadius) ?? 2 ** Math.round(Math.log2(4 * hubRadius));
}

/** Undefined unless the map of problems is on, so that a check does not redraw the picture. */
function useMarks(isOn: boolean): PackedMarks | undefined {
  const own = useProblems((state) => (isOn ? state.marks : undefined));
  const mended = useMended((state) => (isOn ? state.mended : undefined));
  const onlyKind = useProblemView((view) => view.onlyKind);
  const marks = mended ? mended.marks : own;
  return useMemo(
    () =>
      marks && onlyKind
        ? { ...marks, colors: marks.colors.filter((color) => color === colorIndexOf(onlyKind)) }
        : marks,
    [marks, onlyKind],
  );
}

/** The settings in the renderer's terms. */
export function useAppearance(): Appearance {
  const display = useDisplay();
  const colorByKind = useView((view) => view.colorByKind);
  const theme = useView((view) => view.theme);
  const largestRadius = useLargestRadius();
  const bounds = useShownBounds();
  const marks = useMarks(display.overlay === 'problems');
  return useMemo(() => {
    const { cut, cutNormal, cutPosition, sharp, ...rest } = display;
    return { ...rest, colorByKind, theme, largestRadius, marks, section: sectionOf(display, bounds) };
  }, [display, colorByKind, theme, largestRadius, marks, bounds]);
}
