/** How a screen is looked at. It changes no light, and only the flicker model reads it. */
export interface Viewing {
  /** Of white, in cd/m². */
  readonly luminance: number;
  /** The picture's diagonal. */
  readonly screenInches: number;
  readonly viewingDistanceCm: number;
  /** From the point of gaze to the centre of the screen. */
  readonly lookAsideDegrees: number;
}

/** A 4:3 tube then fills 30° × 22.5°. */
export const DEFAULT_VIEWING: Viewing = Object.freeze({
  luminance: 100,
  screenInches: 15,
  viewingDistanceCm: 57,
  lookAsideDegrees: 0,
});
