/** Dragging a picture carries the camera round what it looks at, and the wheel carries it nearer. */
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { clamp } from '../../../../hardware/common/units.ts';
import { ZOOM_RANGE } from '../../../../hardware/drawing/pipeline/options.ts';
import { setSettings, settings } from '../../state/session/settings.ts';
import { isOrbiting } from './state.ts';

const DEGREES_PER_PX = 0.4;
/** A press that moves less than this is a click. */
const CLICK_PX = 4;
const WHEEL_PX_PER_DOUBLING = 700;
const PX_PER_WHEEL_LINE = 32;

type Handlers = Pick<
  JSX.IntrinsicElements['div'],
  'onPointerDown' | 'onPointerMove' | 'onPointerUp' | 'onPointerCancel' | 'onWheel'
>;

const tenths = (degrees: number): number => Math.round(10 * degrees) / 10;
const wrapped = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);
const pictureUnder = ({ target }: Event): Element | null => (target as Element).closest('.picture, .stage-picture');

function zoomByWheel(event: WheelEvent): void {
  if (!pictureUnder(event) || event.ctrlKey) return;
  event.preventDefault();
  const movedPx = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PX_PER_WHEEL_LINE);
  const zoom = settings.peek().orbitZoom * 2 ** (-movedPx / WHEEL_PX_PER_DOUBLING);
  setSettings({ orbitZoom: clamp(Number(zoom.toPrecision(4)), ...ZOOM_RANGE) });
}

/** For an element that holds a picture. `onClick` hears a press that did not drag, as shares from its bottom left. */
export function useOrbit(onClick: (across: number, up: number) => void): Handlers {
  const press = useRef<{ x: number; y: number; yaw: number; pitch: number; isDrag: boolean } | null>(null);
  const release = (): void => {
    press.current = null;
    isOrbiting.value = false;
  };
  return {
    onPointerDown(event) {
      const picture = pictureUnder(event);
      if (!picture || event.button !== 0 || !event.isPrimary) return;
      picture.setPointerCapture(event.pointerId);
      const { orbitYaw, orbitPitch } = settings.peek();
      press.current = { x: event.clientX, y: event.clientY, yaw: orbitYaw, pitch: orbitPitch, isDrag: false };
    },
    onPointerMove({ clientX, clientY, isPrimary }) {
      const start = press.current;
      if (!start || !isPrimary) return;
      start.isDrag ||= Math.hypot(clientX - start.x, clientY - start.y) > CLICK_PX;
      if (!start.isDrag) return;
      isOrbiting.value = true;
      setSettings({
        orbitYaw: tenths(wrapped(start.yaw - DEGREES_PER_PX * (clientX - start.x))),
        orbitPitch: tenths(clamp(start.pitch + DEGREES_PER_PX * (clientY - start.y), -90, 90)),
      });
    },
    onPointerUp(event) {
      const [start, box] = [press.current, pictureUnder(event)?.getBoundingClientRect()];
      release();
      if (!start || start.isDrag || !box) return;
      const inside = (share: number): number => clamp(share, 0, 1 - 1e-9);
      onClick(inside((start.x - box.left) / box.width), inside((box.bottom - start.y) / box.height));
    },
    onPointerCancel: release,
    onWheel: zoomByWheel,
  };
}
