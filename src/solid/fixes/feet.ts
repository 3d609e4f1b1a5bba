/** Fixes for the places where beams meet walls. */
import { setFootRule, setFootSizes } from '../../design/fillet-edits.ts';
import type { Fixer } from '../fixes.ts';

/** For feet that were sharp. */
const FIRST_SIZE = 0.3;

const roundedDown = (size: number): number => Math.floor(100 * size) / 100;

export const fixFeet: Fixer = (solid, { kind, hubs: [id] }) => {
  const { design, network, joints } = solid;
  if (kind === 'dormant-edit')
    return [{ label: 'Drop this size', apply: () => setFootSizes(design, [id], undefined) }];
  const key = network.keyOf(id) as number;
  const { foot } = joints.at(key);
  if (!foot || foot.largestSize < 0.01) return [];
  const size = roundedDown(Math.min(foot.largestSize, foot.askedSize || FIRST_SIZE));
  const own = { label: `Give this foot size ${size}`, apply: () => setFootSizes(design, [id], size) };
  const all = { label: `Give all feet size ${size}`, apply: () => setFootRule(design, { size }) };
  return joints.hasOwnFootSize(key) ? [own] : [own, all];
};
