/**
 * A pass that traces rays has a shader for each kind of walls, which is made when it is first needed. So a bare
 * lattice pays nothing for walls: not in the page's first load, not in compiling, and not in drawing.
 */
import type { ShaderMaterialParameters } from 'three';
import bare from './glsl/bare.glsl?raw';
import beam from './glsl/beam.glsl?raw';
import hub from './glsl/hub.glsl?raw';
import layer from './glsl/layer.glsl?raw';
import ray from './glsl/ray.glsl?raw';
import search from './glsl/search.glsl?raw';
import walk from './glsl/walk.glsl?raw';
import type { PackedSolid } from './pack.ts';
import { Pass } from './pass.ts';
import type * as WallShaders from './wall-shaders.ts';

let loaded: typeof WallShaders | undefined;

export const hasSourcesFor = ({ walls }: PackedSolid): boolean => !walls || loaded !== undefined;

/** It must have ended before a solid with walls is traced. */
export async function loadWallShaders(): Promise<void> {
  loaded ??= await import('./wall-shaders.ts');
}

export function wallShaders(): typeof WallShaders {
  if (!loaded) throw new Error('A solid with walls was traced before loadWallShaders() had ended.');
  return loaded;
}

/** Its shader can call `firstHit`. */
export class RayPass {
  private readonly variants = new Map<string | undefined, Pass>();
  private readonly sources: readonly string[];
  private readonly parameters?: ShaderMaterialParameters;
  private readonly shortcuts: readonly string[];

  /** `shortcuts` may define a `SEARCH` of their own. */
  constructor(sources: readonly string[], parameters?: ShaderMaterialParameters, shortcuts: string[] = []) {
    this.sources = sources;
    this.parameters = parameters;
    this.shortcuts = shortcuts;
  }

  passFor({ walls }: PackedSolid): Pass {
    let pass = this.variants.get(walls?.kind);
    if (!pass) {
      const { before, after } = walls ? wallShaders().sourcesOf(walls.kind) : { before: [], after: [bare] };
      const searching = [
        ...(walls ? ['#define WALLS'] : []),
        ray,
        layer,
        walk,
        beam,
        hub,
        ...before,
        search,
        ...this.shortcuts,
        ...after,
      ];
      pass = new Pass([...searching, ...this.sources], this.parameters);
      this.variants.set(walls?.kind, pass);
    }
    return pass;
  }

  dispose(): void {
    for (const pass of this.variants.values()) pass.dispose();
  }
}
