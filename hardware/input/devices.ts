/** The five logical input devices are registers that a program samples. Request and event modes are not emulated. */

import type { VideoMode } from '../bus/video-mode.ts';
import { clamp } from '../common/units.ts';
import { LightPen } from './light-pen.ts';

export const BUTTON_COUNT = 4;
export const MAX_TYPED = 80;

export type InputEvent =
  | { readonly device: 'locator'; readonly x: number; readonly y: number; readonly down: boolean }
  | { readonly device: 'valuator'; readonly value: number }
  | { readonly device: 'choice'; readonly button: number; readonly held: boolean }
  | { readonly device: 'string'; readonly text: string }
  /** A null tip lifts the pen off the glass. */
  | { readonly device: 'pick'; readonly tip: { readonly x: number; readonly y: number } | null };

type ScreenSize = Pick<VideoMode, 'width' | 'height'>;

export class InputDevices {
  readonly tablet: { x: number; y: number; down: boolean };
  dial = 0.5;
  choice = 0;
  typed = '';
  readonly pen: LightPen;
  private readonly held = new Set<number>();

  constructor({ width, height }: ScreenSize) {
    this.tablet = { x: width >> 1, y: height >> 1, down: false };
    this.pen = new LightPen(width);
  }

  /** The stylus goes back to the middle of a new mode's screen, and the pen is lifted. */
  resize({ width, height }: ScreenSize): void {
    Object.assign(this.tablet, { x: width >> 1, y: height >> 1 });
    this.pen.screenWidth = width;
    this.pen.tip = null;
  }

  isHeld(button: number): boolean {
    return this.held.has(button);
  }

  apply(event: InputEvent): void {
    switch (event.device) {
      case 'locator':
        Object.assign(this.tablet, { x: event.x, y: event.y, down: event.down });
        break;
      case 'valuator':
        this.dial = clamp(event.value, 0, 1);
        break;
      case 'choice':
        if (event.held) this.choice = event.button;
        if (event.held) this.held.add(event.button);
        else this.held.delete(event.button);
        break;
      case 'string':
        this.typed = event.text.slice(0, MAX_TYPED);
        break;
      case 'pick':
        this.pen.tip = event.tip && { ...event.tip };
    }
  }
}
