import type { Matrix, SceneSetup } from '../../bus/scene.ts';
import { InputError } from '../../common/input-error.ts';
import { product } from './camera.ts';
import { DEFAULT_SCENE } from './draw-call.ts';

const MAX_MATRIX_STACK = 256;

/** The 3D part of the drawing state. */
export class Scene {
  /** Frozen and replaced whole, so that draws and snapshots can share it. */
  setup = DEFAULT_SCENE;
  private readonly stack: Matrix[] = [];

  set(changes: Partial<SceneSetup>): void {
    this.setup = Object.freeze({ ...this.setup, ...changes });
  }

  /** As in OpenGL, the new matrix goes on the right: the transformation written last acts on the mesh first. */
  transform(step: Matrix): void {
    const model = product(this.setup.model, step);
    if (!model.every((entry) => Math.abs(entry) < 1e30)) {
      throw new InputError('The model matrix has grown past 1e30. Is an IDENTITY missing from a loop?');
    }
    this.set({ model });
  }

  push(): void {
    if (this.stack.length === MAX_MATRIX_STACK) {
      throw new InputError(`More than ${MAX_MATRIX_STACK} matrices are pushed. Is a POPMATRIX missing?`);
    }
    this.stack.push(this.setup.model);
  }

  pop(): void {
    const model = this.stack.pop();
    if (!model) throw new InputError('POPMATRIX has no PUSHMATRIX before it.');
    this.set({ model });
  }
}
