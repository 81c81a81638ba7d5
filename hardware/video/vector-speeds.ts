/** The fastest that a vector display refreshes, unless it is given a rate. */
export const DEFAULT_REFRESH_HZ = 60;

/** Times in microseconds. Writing and moving are for a whole screen width. */
export interface VectorSpeeds {
  readonly writeUs: number;
  readonly moveUs: number;
  /** No dark move takes longer than a jump. */
  readonly jumpUs: number;
  /** After each dark move. */
  readonly settleUs: number;
  /** The beam rests, lit, on a point and on each corner. */
  readonly dwellUs: number;
}

interface Preset extends VectorSpeeds {
  readonly title: string;
  readonly stores: boolean;
}

/** Where a source gives no dwell, it is the time to write 1/400 of the screen. docs/model.md has the sources. */
const preset = (
  title: string,
  writeUs: number,
  moveUs: number,
  settleUs: number,
  more: Partial<Preset> = {},
): Preset => ({
  title,
  writeUs,
  moveUs,
  jumpUs: Infinity,
  settleUs,
  dwellUs: writeUs / 400,
  stores: false,
  ...more,
});

export const VECTOR_PRESETS = {
  gt40: preset('DEC GT40', 200, 17, 1),
  atari: preset('Atari vector generator', 677, 677, 0),
  dec338: preset('DEC 338', 1.2 * 1024, 0.3 * 1024, 0, { jumpUs: 35 }),
  type30: preset('DEC Type 30 (points)', 50 * 1024, 0, 0, { dwellUs: 50 }),
  fast: preset('A fast calligraphic display', 20, 4, 0.2),
  tek4014: preset('Tektronix 4014 (storage)', 3000, 3000, 0, { stores: true }),
};

export const VECTOR_PRESET_NAMES = Object.keys(VECTOR_PRESETS) as readonly (keyof typeof VECTOR_PRESETS)[];

/** A preset, and the times that are given in place of its own. */
export interface VectorSpeedSettings {
  readonly vectorPreset: keyof typeof VECTOR_PRESETS;
  readonly vectorWriteUs: number | null;
  readonly vectorMoveUs: number | null;
  readonly vectorSettleUs: number | null;
  readonly vectorDwellUs: number | null;
}

export function vectorSpeedsOf(settings: VectorSpeedSettings): VectorSpeeds {
  const { writeUs, moveUs, jumpUs, settleUs, dwellUs } = VECTOR_PRESETS[settings.vectorPreset];
  return Object.freeze({
    writeUs: settings.vectorWriteUs ?? writeUs,
    moveUs: settings.vectorMoveUs ?? moveUs,
    jumpUs: settings.vectorMoveUs === null ? jumpUs : Infinity,
    settleUs: settings.vectorSettleUs ?? settleUs,
    dwellUs: settings.vectorDwellUs ?? dwellUs,
  });
}
