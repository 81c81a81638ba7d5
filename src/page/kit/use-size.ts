import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { pixelRatio } from './pixel-ratio.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** This is a size in CSS pixels, with its pixel ratio. A canvas must be drawn again when any of the three changes. */
export interface ShownSize extends Size {
  readonly pixelRatio: number;
}

/**
 * Returns an element's inner size, which is zero until it is laid out. The object stays the same until a value changes.
 */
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
