import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { blankPicture, type Picture } from '../../../../hardware/common/picture.ts';
import type { Spot } from '../../../../workers/inspectors/pipeline/picks.ts';
import type { StageView } from '../../../../workers/inspectors/pipeline.ts';
import { onPictures } from '../../state/session/frames.ts';
import { aspect, heights } from './state.ts';

/** The small copy of the tube is redrawn no more often than this. */
const COPY_INTERVAL_MS = 100;

function paint(canvas: HTMLCanvasElement, { width, height, rgba }: Picture): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  canvas.getContext('2d')?.putImageData(new ImageData(rgba, width, height), 0, 0);
}

export function PickMark({ spot }: { spot: Spot | null | undefined }): JSX.Element | null {
  return spot ? <span class="stage-mark" style={{ left: `${100 * spot[0]}%`, bottom: `${100 * spot[1]}%` }} /> : null;
}

/** It fills its parent. A picture that is smaller than was asked for has the machine's own pixels, which stay square. */
export function StagePicture({ view, height }: { view: StageView | undefined; height: number }): JSX.Element | null {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (canvas.current && view) paint(canvas.current, view.picture);
  }, [view]);
  if (!view) return null;
  return (
    <>
      <canvas ref={canvas} class={2 * view.picture.height <= height ? 'coarse' : undefined} />
      <PickMark spot={view.spot} />
    </>
  );
}

/** The tube's own frames, made small. */
export function ScreenPicture(): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const height = heights.tile.value;
  const width = Math.round(height * aspect.value);
  useEffect(() => {
    const whole = document.createElement('canvas');
    let latest: Picture | null = null;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const copy = (): void => {
      const context = canvas.current?.getContext('2d');
      timer = undefined;
      if (!context || !latest) return;
      paint(whole, latest);
      context.imageSmoothingQuality = 'medium';
      context.drawImage(whole, 0, 0, width, height);
    };
    const stop = onPictures(([{ picture }]) => {
      if (!picture) return;
      // The frame's buffer goes back to the worker. Copying its bytes is much faster than painting every frame.
      if (latest?.width !== picture.width || latest.height !== picture.height) {
        latest = blankPicture(picture.width, picture.height);
      }
      latest.rgba.set(picture.rgba);
      timer ??= setTimeout(copy, COPY_INTERVAL_MS);
    });
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [width, height]);
  return <canvas ref={canvas} width={width} height={height} />;
}
