import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { renderer } from '../state/preferences.ts';
import { onPictures } from '../state/session/frames.ts';
import { chooseRenderer, createGlass } from './choose-glass.ts';
import type { Glass, GlassShape, RendererName } from './glass.ts';

/** Making a renderer is slow, and a browser allows few WebGL contexts, so one that leaves the page is kept. */
const spares: Record<RendererName, Glass[]> = { canvas: [], webgl: [] };

/** Whether any tube has shown a picture yet. Large downloads wait for it. */
export const hasShownPicture = signal(false);

/** The light of one machine. */
export function GlassView({ machine, shape }: { machine: number; shape: GlassShape }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const [glass, setGlass] = useState<Glass | null>(null);
  const name = chooseRenderer(renderer.value);

  useEffect(() => {
    let isWanted = true;
    const made = Promise.resolve(spares[name].pop() ?? createGlass(name));
    void made.then((ready) => isWanted && setGlass(ready));
    return () => {
      isWanted = false;
      void made.then((ready) => spares[name].push(ready));
    };
  }, [name]);

  useEffect(() => {
    if (!glass) return;
    let isShaped = false;
    // Resizing clears a canvas, so it waits for the picture that will fill it.
    return onPictures((tubes) => {
      const { picture, glow } = tubes[machine] ?? {};
      if (!picture || !glow) return;
      if (!isShaped) glass.reshape(shape);
      isShaped = true;
      glass.show(picture, glow);
      hasShownPicture.value = true;
      if (glass.canvas.parentElement !== holder.current) holder.current?.replaceChildren(glass.canvas);
    });
  }, [glass, machine, ...Object.values(shape)]);

  return <div ref={holder} class="glass" data-renderer={glass?.renderer} />;
}
