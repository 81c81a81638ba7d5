import './photodiode.css';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { VideoMode } from '../../../../../hardware/bus/video-mode.ts';
import { clamp } from '../../../../../hardware/common/units.ts';
import type { Point } from '../../../../../workers/protocol/messages.ts';
import { pointed } from '../../../screen/pointing.ts';
import { placeOf } from '../../../screen/tube-layout.ts';
import { viewState } from '../../../state/project.ts';
import { machines } from '../../../state/session/state.ts';
import { isPoint } from '../../../state/view.ts';

const place = viewState<Point | null>('photodiode', null, isPoint);

/** Returns the photodiode's pixel. It is the centre at first, and the nearest edge if the mode has shrunk. */
export function photodiodePixel({ width, height }: VideoMode): Point {
  const { x, y } = place.value ?? { x: width / 2, y: height / 2 };
  return { x: clamp(Math.round(x), 0, width - 1), y: clamp(Math.round(y), 0, height - 1) };
}

export function placePhotodiode({ x, y }: Point): void {
  place.value = { x, y };
}

/** Shows the photodiode as a ring on the glass, which can be dragged. */
export function Photodiode(): JSX.Element | null {
  useEffect(() => pointed.subscribe((pixel) => pixel?.isDown && placePhotodiode(pixel)), []);
  const [machine] = machines.value;
  if (!machine) return null;
  return <div class="photodiode" style={placeOf(photodiodePixel(machine.mode), machine.mode)} />;
}
