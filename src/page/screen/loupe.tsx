import './loupe.css';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { onGlass } from '../../../hardware/crt/strokes.ts';
import type { Point, TubeFrame } from '../../../workers/protocol/messages.ts';
import { viewState } from '../state/project.ts';
import { loupeAim, onPictures } from '../state/session/frames.ts';
import { machines } from '../state/session/state.ts';
import { aids, isPoint } from '../state/view.ts';
import { paces } from './pace.ts';
import { pointed } from './pointing.ts';

/** Where an example or a lesson puts the loupe while the spot is too fast to follow. */
const restingPlace = viewState<Point | null>('loupeAt', null, isPoint);

/** Keeps the loupe on the pointer while that is over a tube, for as long as the component is on the page. */
export function useLoupeAim(): void {
  // Two tubes share one loupe, which cannot follow both their spots.
  const [first, second] = machines.value;
  const middle = second ? { x: first.mode.width >> 1, y: first.mode.height >> 1 } : null;
  const rest = !second && paces[0].value === 'spot' ? null : (restingPlace.value ?? middle);
  useEffect(() => {
    const stop = pointed.subscribe((pixel) => {
      loupeAim.value = pixel ? { x: pixel.x, y: pixel.y } : (rest ?? 'follow');
    });
    return () => {
      stop();
      loupeAim.value = null;
    };
  }, [rest?.x, rest?.y]);
}

/** Where the lit spot is, in shares of the loupe's width from its top left. */
function spotIn({ loupe, status: { beam } }: TubeFrame, machine: number): [number, number] | null {
  const mode = machines.peek()[machine]?.mode;
  if (!mode || !loupe || beam.y === null || paces[machine].peek() !== 'spot' || !aids.marker.value) return null;
  const [x, y] = onGlass(mode, beam.x, beam.y);
  const { left, top, width } = loupe.viewport;
  return [(x - left) / width, (y - top) / width];
}

/** The same light as the tube's, magnified. Its parent calls `useLoupeAim`. */
export function Loupe({ machine = 0 }: { machine?: number }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const box = useRef<HTMLDivElement>(null);
  useEffect(
    () =>
      onPictures((tubes) => {
        const picture = tubes[machine]?.loupe?.picture;
        if (!picture || !canvas.current || !box.current) return;
        const { width, height, rgba } = picture;
        if (canvas.current.width !== width || canvas.current.height !== height)
          Object.assign(canvas.current, { width, height });
        canvas.current.getContext('2d')?.putImageData(new ImageData(rgba, width, height), 0, 0);
        const [x, y] = spotIn(tubes[machine], machine) ?? [-1, -1];
        const style = `--columns:${width};--rows:${height};--x:${x};--y:${y}`;
        if (box.current.getAttribute('style') !== style) box.current.setAttribute('style', style);
      }),
    [machine],
  );
  const display = machines.value[machine]?.settings.display ?? 'raster';
  return (
    <div ref={box} class={`loupe ${display}`} role="img" aria-label={`A loupe on the ${display} tube`}>
      <canvas ref={canvas} />
      <i />
    </div>
  );
}
