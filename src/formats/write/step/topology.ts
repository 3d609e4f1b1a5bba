/** Vertices, edges, loops and faces in a STEP file, and the solids that the faces come to. */
import { DisjointSets } from '../../../math/disjoint-sets.ts';
import type { Vec3 } from '../../../math/vector.ts';
import { list, type Entities, type Ref } from './part21.ts';

/** An edge, as a loop runs along it. */
export interface EdgeUse {
  readonly ref: Ref;
  readonly forward: boolean;
}

/** Some faces that are joined by edges. */
export interface Piece {
  readonly faces: Ref[];
  /** Whether they face a sealed cavity. */
  readonly isInner: boolean;
}

const logical = (value: boolean): string => (value ? '.T.' : '.F.');

export class Topology {
  private readonly out: Entities;
  private readonly isSealed: boolean;
  private readonly shells = new DisjointSets<Piece>();

  /** Where walls seal the lattice in, its faces bound a void. STEP has such a shell inside out, and then turns it. */
  constructor(out: Entities, isSealed: boolean) {
    this.out = out;
    this.isSealed = isSealed;
  }

  newPiece(facesCore = true): Piece {
    const piece = { faces: [], isInner: this.isSealed && facesCore };
    this.shells.join(piece, piece);
    return piece;
  }

  join(one: Piece, two: Piece): void {
    this.shells.join(one, two);
  }

  vertex(point: Vec3): Ref {
    return this.out.add(`VERTEX_POINT('',${this.out.point(point)})`);
  }

  edge(start: Ref, end: Ref, curve: Ref): Ref {
    return this.out.add(`EDGE_CURVE('',${start},${end},${curve},.T.)`);
  }

  /** With the face on its left, as seen from outside the solid. */
  loop(uses: readonly EdgeUse[]): Ref {
    const sides = uses.map(({ ref, forward }) =>
      this.out.add(`ORIENTED_EDGE('',*,*,${ref},${logical(forward)})`),
    );
    return this.out.add(`EDGE_LOOP('',${list(sides)})`);
  }

  /** A face that closes at a pole has that point for a loop. */
  pointLoop(point: Vec3): Ref {
    return this.out.add(`VERTEX_LOOP('',${this.vertex(point)})`);
  }

  /** The surface's normal points out of the solid. */
  face(piece: Piece, loops: readonly Ref[], surface: Ref): void {
    const sense = logical(!piece.isInner);
    const bounds = loops.map((loop) => this.out.add(`FACE_BOUND('',${loop},${sense})`));
    piece.faces.push(this.out.add(`ADVANCED_FACE('',${list(bounds)},${surface},${sense})`));
  }

  /** The largest first. */
  solids(): Ref[] {
    const { out } = this;
    const shells = this.shells
      .groups()
      .map((pieces) => ({ isInner: pieces[0].isInner, faces: pieces.flatMap(({ faces }) => faces) }))
      .sort((a, b) => b.faces.length - a.faces.length)
      .map(({ isInner, faces }) => {
        const lines = faces.map((face, i) => (i % 20 === 19 ? `\n${face}` : face));
        return { isInner, ref: out.add(`CLOSED_SHELL('',${list(lines)})`) };
      });
    const voids = shells
      .filter(({ isInner }) => isInner)
      .map(({ ref }) => out.add(`ORIENTED_CLOSED_SHELL('',*,${ref},.F.)`));
    return shells
      .filter(({ isInner }) => !isInner)
      .map(({ ref }) =>
        out.add(
          voids.length > 0 ? `BREP_WITH_VOIDS('',${ref},${list(voids)})` : `MANIFOLD_SOLID_BREP('',${ref})`,
        ),
      );
  }
}
