/** Redraws only a part of a canvas that keeps its pixels. In software, a whole screen costs as much as a retouch. */
import { Vector4, type Object3D, type WebGLRenderer } from 'three';
import type { Rect } from './rect.ts';

export class KeptCanvas {
  private readonly renderer: WebGLRenderer;
  private readonly preserves: boolean;
  private wasAlone = false;

  constructor(renderer: WebGLRenderer) {
    this.renderer = renderer;
    this.preserves = renderer.getContext().getContextAttributes()?.preserveDrawingBuffer ?? false;
  }

  /**
   * Call it in every frame, just before the mesh is drawn. It confines that draw to the changed pixels, unless
   * something else lies over them, in this frame or in the last.
   */
  confine(scene: Object3D, mesh: Object3D, changed: Rect | undefined): void {
    const { state, autoClear } = this.renderer;
    let isAlone = true;
    scene.traverseVisible((object) => (isAlone &&= object === mesh || !('material' in object)));
    if (changed && this.preserves && !autoClear && isAlone && this.wasAlone) {
      state.scissor(new Vector4(changed.x, changed.y, changed.width, changed.height));
      state.setScissorTest(true);
    }
    this.wasAlone = isAlone;
  }

  release(): void {
    this.renderer.state.setScissorTest(false);
  }
}
