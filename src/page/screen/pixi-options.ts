// Despite its name, this is the module that lets Pixi do without `eval`.
import 'pixi.js/unsafe-eval';
import { Ticker } from 'pixi.js';

// Pixi's own loop would keep a paused page awake. The glass draws only when it is given a picture.
Ticker.system.autoStart = false;

export const PIXI_OPTIONS = {
  width: 1,
  height: 1,
  resolution: 1,
  background: 0x000000,
  antialias: false,
  hello: false,
  skipExtensionImports: true,
} as const;
