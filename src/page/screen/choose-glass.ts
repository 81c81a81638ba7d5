import { signal } from '@preact/signals';
import type { RendererChoice } from '../state/preferences.ts';
import type { Glass, RendererName } from './glass.ts';

const SOFTWARE_DEVICES = /swiftshader|llvmpipe|softpipe|software|basic render/i;
let automatic: RendererName | undefined;
/** The browser may take a WebGL context away at any time, as when the driver restarts, and need not give it back. */
const lostContexts = signal(0);

/** WebGL without a graphics card draws at under 20 frames a second, where the canvas holds 60. */
export function chooseRenderer(choice: RendererChoice): RendererName {
  if (lostContexts.value > 0) return 'canvas';
  if (choice !== 'auto') return choice;
  if (automatic) return automatic;
  const gl = document.createElement('canvas').getContext('webgl2');
  const name = gl?.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL;
  const device = gl ? String(gl.getParameter(name ?? gl.RENDERER)) : 'software';
  gl?.getExtension('WEBGL_lose_context')?.loseContext();
  automatic = SOFTWARE_DEVICES.test(device) ? 'canvas' : 'webgl';
  return automatic;
}

function countWhileLost(canvas: HTMLCanvasElement): void {
  canvas.addEventListener('webglcontextlost', () => lostContexts.value++);
  canvas.addEventListener('webglcontextrestored', () => lostContexts.value--);
}

/** Falls back to the canvas where WebGL cannot be had. */
export async function createGlass(name: RendererName): Promise<Glass> {
  if (name === 'webgl') {
    const glass = await import('./webgl-glass.ts').then((module) => module.createWebglGlass()).catch(() => null);
    if (glass) {
      countWhileLost(glass.canvas);
      return glass;
    }
  }
  return (await import('./canvas-glass.ts')).createCanvasGlass();
}
