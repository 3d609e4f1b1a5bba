/** Which triangles meet at each edge. A side of a triangle has the number of the corner that it starts from. */

interface Mesh {
  readonly vertices: readonly number[];
  readonly triangles: readonly number[];
}

export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

export const triangleAt = (corner: number): number => Math.floor(corner / 3);

/** For each side, the next one on the same edge, round and round. A map of edges would be far slower. */
export function edgeRings({ vertices, triangles }: Mesh): Int32Array {
  const heads = new Int32Array(vertices.length / 3).fill(-1);
  const links = new Int32Array(triangles.length);
  for (let side = 0; side < triangles.length; side++) {
    const low = Math.min(triangles[side], triangles[nextCorner(side)]);
    links[side] = heads[low];
    heads[low] = side;
  }
  const rings = new Int32Array(triangles.length);
  const seenFrom = new Int32Array(heads.length).fill(-1);
  const firsts = new Int32Array(heads.length);
  for (let low = 0; low < heads.length; low++)
    for (let side = heads[low]; side >= 0; side = links[side]) {
      const high = Math.max(triangles[side], triangles[nextCorner(side)]);
      if (seenFrom[high] === low) rings[side] = rings[firsts[high]];
      else {
        seenFrom[high] = low;
        firsts[high] = side;
      }
      rings[firsts[high]] = side;
    }
  return rings;
}

/** Whether just two triangles meet at this side. */
export const isPaired = (rings: Int32Array, side: number): boolean =>
  rings[side] !== side && rings[rings[side]] === side;

export function sidesAround(rings: Int32Array, side: number): number[] {
  const sides = [side];
  for (let other = rings[side]; other !== side; other = rings[other]) sides.push(other);
  return sides;
}

/** The first side of each edge at which the weights of the sides do not cancel. */
export function unbalancedEdges(
  rings: Int32Array,
  weightOf: (side: number) => number,
  cancels: (sum: number) => boolean,
): number[] {
  const isSeen = new Uint8Array(rings.length);
  const found: number[] = [];
  for (let first = 0; first < rings.length; first++) {
    let sum = 0;
    for (let side = first; !isSeen[side]; side = rings[side]) {
      isSeen[side] = 1;
      sum += weightOf(side);
    }
    if (!cancels(sum)) found.push(first);
  }
  return found;
}

/** Lists the triangles that hang together by paired sides. One that may not `join` stays alone. */
export function sheetsOf(rings: Int32Array, joins: (triangle: number) => boolean = () => true): number[][] {
  const isTaken = new Uint8Array(rings.length / 3);
  const sheets: number[][] = [];
  for (let start = 0; start < isTaken.length; start++) {
    if (isTaken[start]) continue;
    const sheet = [start];
    sheets.push(sheet);
    isTaken[start] = 1;
    if (!joins(start)) continue;
    for (const t of sheet)
      for (let side = 3 * t; side < 3 * t + 3; side++) {
        const other = triangleAt(rings[side]);
        if (isTaken[other] || !isPaired(rings, side) || !joins(other)) continue;
        isTaken[other] = 1;
        sheet.push(other);
      }
  }
  return sheets;
}
