import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { pixelRatio } from './pixel-ratio.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A size in CSS pixels, with the monitor's pixels to each. A canvas must be drawn again when any of them changes. */
export interface ShownSize extends Size {
  readonly pixelRatio: number;
}

/** An element's inner size; zero until it is laid out. It is the same object for as long as nothing in it changes. */
export function useSize(element: RefObject<Element | null>): ShownSize {
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width, height: contentRect.height }),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  const ratio = pixelRatio.value;
  return useMemo(() => ({ ...size, pixelRatio: ratio }), [size, ratio]);
}
