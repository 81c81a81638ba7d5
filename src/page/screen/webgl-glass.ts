/** The glass on a graphics card: one shader for the spot's profile, the scan lines, the mask and the glow. */
import 'pixi.js/mesh';
import { BufferImageSource, Geometry, Mesh, Shader, WebGLRenderer } from 'pixi.js';
import type { Picture } from '../../../hardware/common/picture.ts';
import { type Glass, scanLineDepth } from './glass.ts';
import { FRAGMENT_SHADER, VERTEX_SHADER } from './glass-shader.ts';
import { PIXI_OPTIONS } from './pixi-options.ts';

/** Faint, so that a colour read off the screen stays near the table's. */
const MASK_DEPTH = 0.09;

function sourceOf(width: number, height: number): BufferImageSource {
  const resource = new Uint8Array(4 * width * height);
  return new BufferImageSource({ resource, width, height, format: 'rgba8unorm', alphaMode: 'no-premultiply-alpha' });
}

function upload(shader: Shader, name: string, { width, height, rgba }: Picture): void {
  const old: BufferImageSource = shader.resources[name];
  const source = old.width === width && old.height === height ? old : sourceOf(width, height);
  (source.resource as Uint8Array).set(rgba);
  source.update();
  if (source === old) return;
  shader.resources[name] = source;
  old.destroy();
}

/**
 * Pixi takes WebGL 1 where there is no WebGL 2, and only logs a shader that does not compile. Either would leave the
 * tube blank, so the shader is tried once. One that did not compile never becomes the current program.
 */
function canDraw(renderer: WebGLRenderer, mesh: Mesh<Geometry, Shader>): boolean {
  if (renderer.context.webGLVersion !== 2) return false;
  renderer.render(mesh);
  return renderer.gl.getParameter(renderer.gl.CURRENT_PROGRAM) !== null;
}

/** Rejects where this browser cannot run the shader. */
export async function createWebglGlass(): Promise<Glass> {
  const renderer = new WebGLRenderer();
  await renderer.init({ ...PIXI_OPTIONS, depth: false });
  const shader = Shader.from({
    gl: { vertex: VERTEX_SHADER, fragment: FRAGMENT_SHADER },
    resources: {
      uLight: sourceOf(1, 1),
      uGlow: sourceOf(1, 1),
      shape: {
        uSpots: { value: [1, 1], type: 'vec2<f32>' },
        uPixels: { value: [1, 1], type: 'vec2<f32>' },
        uScanLineDepth: { value: 0, type: 'f32' },
        uMaskDepth: { value: 0, type: 'f32' },
      },
    },
  });
  const { uniforms } = shader.resources.shape;
  const geometry = new Geometry({
    attributes: { aPosition: [0, 0, 1, 0, 1, 1, 0, 1] },
    indexBuffer: [0, 1, 2, 0, 2, 3],
  });
  const mesh = new Mesh({ geometry, shader });
  if (!canDraw(renderer, mesh)) {
    renderer.destroy();
    throw new Error('The shader needs WebGL 2, and a driver that can compile it.');
  }
  // Pixi rebuilds its own objects after a lost context, and the sources still hold the last picture.
  renderer.canvas.addEventListener('webglcontextrestored', () => renderer.render(mesh));

  return {
    renderer: 'webgl',
    canvas: renderer.canvas,
    reshape(shape) {
      renderer.resize(shape.width, shape.height);
      uniforms.uPixels = [shape.width, shape.height];
      uniforms.uScanLineDepth = scanLineDepth(shape);
      uniforms.uMaskDepth = shape.hasMask ? MASK_DEPTH * scanLineDepth(shape) : 0;
    },
    show(picture, glow) {
      upload(shader, 'uLight', picture);
      upload(shader, 'uGlow', glow);
      uniforms.uSpots = [picture.width, picture.height];
      renderer.render(mesh);
    },
  };
}
