/** The graph of an import while it is being cleaned. */
import { formatCount } from '../../design/errors.ts';
import type { Vec3 } from '../../math/vector.ts';
import type { Note } from './types.ts';

export interface Joint {
  readonly id: string;
  center: Vec3;
  radius: number;
}

export interface Member {
  readonly from: Joint;
  readonly to: Joint;
  /** The file's own radius halfway along, where it gives radii by beam. */
  readonly middle?: number;
}

/** A note for a count above zero. The text follows the count, and `{beam|beams}` in it takes the fitting form. */
export function noteOf(code: string, count: number, text: string): Note[] {
  const message = `${formatCount(count)} ${text.replace(/\{(.*?)\|(.*?)\}/g, count === 1 ? '$1' : '$2')}`;
  return count > 0 ? [{ code, count, message }] : [];
}

export function membersAt(members: readonly Member[]): Map<Joint, Member[]> {
  const at = new Map<Joint, Member[]>();
  for (const member of members) {
    for (const end of [member.from, member.to])
      if (at.get(end)?.push(member) === undefined) at.set(end, [member]);
  }
  return at;
}

export const farEnd = (member: Member, end: Joint): Joint => (member.from === end ? member.to : member.from);

/** Without members from a joint to itself, and with the thickest of any that join the same two. */
export function distinct(members: readonly Member[]): Member[] {
  const kept: Member[] = [];
  const places = new Map<Joint, Map<Joint, number>>();
  for (const member of members) {
    const { from, to } = member;
    if (from === to) continue;
    const place = places.get(from)?.get(to) ?? places.get(to)?.get(from);
    if (place === undefined)
      places.set(from, (places.get(from) ?? new Map<Joint, number>()).set(to, kept.push(member) - 1));
    else if ((member.middle ?? 0) > (kept[place].middle ?? 0)) kept[place] = member;
  }
  return kept;
}
