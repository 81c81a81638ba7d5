import type { Mesh } from '../bus/mesh.ts';
import { type DrawCall, drawCall } from './pipeline/draw-call.ts';
import type { DrawingContext } from './plotter.ts';

/**
 * Combines a mesh with all the drawing state that decides how it looks. Both kinds of display start from the result.
 */
export function drawCallFor({ name, mesh }: { name: string; mesh: Mesh }, context: DrawingContext): DrawCall {
  const { state, table, settings } = context;
  const { width, height, aspect } = context.mode;
  const subject = { name, mesh, colour: table.colourOf(state.colour) };
  return drawCall(state.scene.setup, subject, { width, height, aspect }, settings);
}
