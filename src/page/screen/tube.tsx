import './tube.css';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { scanLinesOf, type VideoMode } from '../../../hardware/bus/video-mode.ts';
import type { MachineDescription } from '../../../workers/protocol/machine-description.ts';
import type { Point } from '../../../workers/protocol/messages.ts';
import { type Size, useSize } from '../kit/use-size.ts';
import { goTo } from '../state/session/commands.ts';
import { tubeSizes } from '../state/session/frames.ts';
import { machines } from '../state/session/state.ts';
import { aids } from '../state/view.ts';
import { scanLineDepth } from './glass.ts';
import { GlassView } from './glass-view.tsx';
import { HandDevices, readsPen, readsTablet } from './hand-devices.tsx';
import { pointed, pointingHandlers } from './pointing.ts';
import { RasterAids, RasterGround } from './raster-aids.tsx';
import { BEZEL_PX, layOutTube, placeOf } from './tube-layout.ts';
import { VectorAids } from './vector-aids.tsx';
import { WindowFrame } from './window-frame.tsx';

interface TubeProps {
  /** Which of the workspace's machines. */
  readonly machine?: number;
  /** What a click does. By default it runs the beam to that pixel, unless the program reads the tablet or the pen. */
  readonly onPress?: (pixel: Point) => void;
  /** Whether dragging means something, so that a finger does not scroll the page. */
  readonly isDragged?: boolean;
  /** Laid over the picture, which is their positioned parent. `placeOf` puts one on a pixel. */
  readonly children?: ComponentChildren;
}

/** A vector picture costs by its area, and past this width the spot is wider than a texel anyway. */
const WIDEST_VECTOR_PICTURE = 1280;

function KeyboardCursor({ machine, mode }: { machine: number; mode: VideoMode }): JSX.Element | null {
  const pixel = pointed.value;
  if (pixel?.machine !== machine || !pixel.isByKeyboard) return null;
  return (
    <div class="cursor" style={placeOf(pixel, mode)}>
      <output>{`${pixel.x}, ${pixel.y}`}</output>
    </div>
  );
}

function Face(props: TubeProps & { description: MachineDescription; room: Size }): JSX.Element {
  const { machine = 0, description, room, onPress, isDragged, children } = props;
  const { mode, settings } = description;
  const isRaster = settings.display === 'raster';
  const showsBlanking = isRaster && aids.blanking.value;
  const layout = layOutTube(room, mode, showsBlanking, devicePixelRatio);
  const { width, height, margins } = layout;
  const shape = {
    width: Math.round(width * devicePixelRatio),
    height: Math.round(height * devicePixelRatio),
    scanLines: isRaster ? scanLinesOf(mode) : 0,
    hasMask: settings.phosphor === 'P22',
  };
  const hasShadedLines = scanLineDepth(shape) > 0;
  useEffect(() => {
    const vectorWidth = Math.min(shape.width, WIDEST_VECTOR_PICTURE);
    const size = { shownWidthPx: width, glassWidth: shape.width, vectorWidth, hasShadedLines };
    tubeSizes.value = { ...tubeSizes.peek(), [machine]: size };
    return () => {
      if (tubeSizes.peek()[machine] === size) tubeSizes.value = { ...tubeSizes.peek(), [machine]: undefined };
    };
  }, [machine, width, shape.width, hasShadedLines]);

  const takesHand = readsTablet(description) || readsPen(description);
  const press = onPress ?? (({ x, y }: Point) => takesHand || goTo({ pixel: { x, y }, machine }));
  const aidProps = { machine, mode, layout };
  // Centring by the browser would leave the canvas between two of the monitor's pixels, and blur it.
  const centre = (spare: number): number => Math.floor(spare / 2) - BEZEL_PX;
  const corner = {
    left: centre(room.width - width - margins.left - margins.right),
    top: centre(room.height - height - margins.top - margins.bottom),
  };
  return (
    <div class="bezel" style={{ left: `${corner.left}px`, top: `${corner.top}px`, padding: `${BEZEL_PX}px` }}>
      <div
        class={showsBlanking ? 'face blanked' : 'face'}
        style={{ padding: `${margins.top}px ${margins.right}px ${margins.bottom}px ${margins.left}px` }}
      >
        <div
          class={takesHand || isDragged ? 'picture dragged' : 'picture'}
          style={{ width: `${width}px`, height: `${height}px` }}
          role="application"
          aria-label={`The ${settings.display} tube. Arrow keys point at a pixel, and Enter clicks it.`}
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the arrow keys and Enter
          tabIndex={0}
          {...pointingHandlers(machine, mode, press)}
        >
          <GlassView machine={machine} shape={shape} />
          {isRaster && <RasterGround mode={mode} layout={layout} />}
          {isRaster ? <RasterAids {...aidProps} /> : <VectorAids {...aidProps} />}
          <WindowFrame machine={machine} />
          {takesHand && <HandDevices machine={machine} description={description} />}
          <KeyboardCursor machine={machine} mode={mode} />
          {children}
        </div>
      </div>
    </div>
  );
}

/** A tube, as large as its parent has room for. */
export function Tube(props: TubeProps): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const room = useSize(element);
  const description = machines.value[props.machine ?? 0];
  return (
    <div ref={element} class="tube">
      {description && room.width > 0 && <Face {...props} description={description} room={room} />}
    </div>
  );
}
