import * as v from 'valibot';

function within(name: string, lowest: number, highest: number, unit: string): v.GenericSchema<number> {
  const message = `${name} must be a number from ${lowest} to ${highest}${unit}.`;
  return v.pipe(v.number(message), v.minValue(lowest, message), v.maxValue(highest, message));
}

const stageSwitch = (name: string): v.GenericSchema<boolean> => v.boolean(`${name} must be true or false.`);

export const ZOOM_RANGE = [0.25, 16] as const;

/** The pipeline's switches. Each may change while a program runs, and holds from the next mesh on. */
export const pipelineOptionEntries = {
  /** These three carry the program's camera round the point that it looks at, and toward it. */
  orbitYaw: within("The orbit's yaw", -180, 180, ' degrees'),
  orbitPitch: within("The orbit's pitch", -90, 90, ' degrees'),
  orbitZoom: within("The orbit's zoom", ...ZOOM_RANGE, ''),
  lighting: stageSwitch('Lighting'),
  /** Off, a perspective camera becomes an orthographic one that shows its target at the same size. */
  perspective: stageSwitch('Perspective'),
  clipping: stageSwitch('Clipping'),
  culling: stageSwitch('Culling'),
  depthTest: stageSwitch('The depth test'),
  shading: v.picklist(['gouraud', 'flat'], 'Shading must be gouraud or flat.'),
  texturing: stageSwitch('Texturing'),
  /** Off, colour and texture are interpolated on the screen (affinely), and bend at the edges of triangles. */
  perspectiveCorrection: stageSwitch('Perspective correction'),
};

export type PipelineOptions = v.InferOutput<v.ObjectSchema<typeof pipelineOptionEntries, undefined>>;

export const DEFAULT_PIPELINE_OPTIONS: Readonly<PipelineOptions> = Object.freeze({
  orbitYaw: 0,
  orbitPitch: 0,
  orbitZoom: 1,
  lighting: true,
  perspective: true,
  clipping: true,
  culling: true,
  depthTest: true,
  shading: 'gouraud',
  texturing: true,
  perspectiveCorrection: true,
});
