/** These conditions say how a screen is viewed. They change no light, and only the flicker model reads them. */
export interface Viewing {
  /** This is the luminance of white, in cd/m². */
  readonly luminance: number;
  /** The size is measured along the picture's diagonal. */
  readonly screenInches: number;
  readonly viewingDistanceCm: number;
  /** This is the angle from the point of gaze to the centre of the screen. */
  readonly lookAsideDegrees: number;
}

/** With these values a 4:3 tube fills 30° × 22.5° of the field of view. */
export const DEFAULT_VIEWING: Viewing = Object.freeze({
  luminance: 100,
  screenInches: 15,
  viewingDistanceCm: 57,
  lookAsideDegrees: 0,
});
