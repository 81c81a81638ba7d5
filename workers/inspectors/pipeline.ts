import type { Picture } from '../../hardware/common/picture.ts';
import type { Rgb } from '../../hardware/common/units.ts';
import type { DrawCall } from '../../hardware/drawing/pipeline/draw-call.ts';
import type { StageState } from '../../hardware/drawing/pipeline/stage-line.ts';
import type { Machine } from '../../hardware/machine.ts';
import { type Focus, focusOn, type Picked, subjectOf } from './pipeline/focus.ts';
import { type Spot, spotOfPoint, type VertexPick, vertexNear } from './pipeline/picks.ts';
import { excerptOf, StageCounts } from './pipeline/stage-counts.ts';
import { stagePicture } from './pipeline/stage-pictures.ts';
import type { StagePictureName } from './pipeline/viewpoints.ts';

export interface StageView {
  readonly stage: StagePictureName;
  readonly picture: Picture;
  /** Where the picked point is in it. */
  readonly spot: Spot | null;
}

/** One frame of the pipeline. Everything in it is of the same instant. */
export interface Survey {
  readonly counts: StageCounts;
  readonly meshes: readonly {
    readonly name: string;
    readonly vertices: number;
    readonly triangles: number;
    readonly lines: number;
  }[];
  readonly meshesLeftOut: number;
  /** The mesh that is shown alone, and how it is drawn. */
  readonly subject: number;
  readonly draw: Pick<DrawCall, 'model' | 'view' | 'projection' | 'combined' | 'viewport' | 'light' | 'material'>;
  readonly focus: Focus | null;
  /** What the page on show holds at a picked pixel. */
  readonly stored: { readonly value: number; readonly colour: Rgb } | null;
  /** Where the picked vertex or pixel is on the tube. */
  readonly screenSpot: Spot | null;
  /** In the order asked for. */
  readonly views: readonly StageView[];
  /** How many times longer than their costs the stages take. */
  readonly slowdown: number;
}

function storedAt({ frameBuffer, table, settings }: Machine, x: number, y: number): Survey['stored'] {
  const value = frameBuffer.shown[y * frameBuffer.width + x];
  return { value, colour: table.shownColourOf(value & ~settings.hiddenPlanes) };
}

function spotIn(stage: StagePictureName, draw: DrawCall, focus: Focus | null): Spot | null {
  if (focus?.kind === 'pixel' && (stage === 'fragments' || stage === 'depth')) {
    return [(focus.x + 0.5) / draw.screen.width, (focus.y + 0.5) / draw.screen.height];
  }
  return focus?.point ? spotOfPoint(stage, draw, focus.point.object) : null;
}

/** Null where the picture has no mesh in it. Each picture wanted is a stage and its height in pixels. */
export function survey(
  [machine]: readonly Machine[],
  picked: Picked | null,
  wanted: readonly (readonly [stage: StagePictureName, height: number])[],
): Survey | null {
  const { frame } = machine.drawing.pipeline;
  const { records } = frame;
  if (records.length === 0) return null;
  const focus = focusOn(records, picked);
  const subject = subjectOf(records, focus);
  const { draw } = records[subject];
  const { model, view, projection, combined, viewport, light, material } = draw;
  const views = wanted.map(([stage, height]) => {
    const spot = spotIn(stage, draw, focus);
    return { stage, picture: stagePicture(stage, records, records[subject], height), spot };
  });
  return {
    counts: new StageCounts(records),
    meshes: records.map(({ draw: { name, mesh } }) => {
      return {
        name,
        vertices: mesh.positions.length / 3,
        triangles: mesh.edgeFlags.length,
        lines: mesh.lines.length / 2,
      };
    }),
    meshesLeftOut: frame.drawsLeftOut,
    subject,
    draw: { model, view, projection, combined, viewport, light, material },
    focus,
    stored: focus?.kind === 'pixel' ? storedAt(machine, focus.x, focus.y) : null,
    screenSpot: spotIn('fragments', draw, focus),
    views,
    slowdown: machine.host.slowdown,
  };
}

/** The vertex nearest a spot of a stage's picture, as that picture is drawn while `picked` is picked. */
export function vertexAt(
  [
    {
      drawing: { pipeline },
    },
  ]: readonly Machine[],
  picked: Picked | null,
  stage: StagePictureName,
  spot: Spot,
): VertexPick | null {
  const { records } = pipeline.frame;
  const subject = records[subjectOf(records, focusOn(records, picked))];
  return subject ? vertexNear(stage, records, subject, spot) : null;
}

/** What each stage would spend on a few primitives of a mesh, starting this share of the way through it. */
export function excerpt(
  [{ drawing, host }]: readonly Machine[],
  mesh: number,
  share: number,
  count: number,
): ReturnType<typeof excerptOf> | null {
  const plan = drawing.pipeline.frame.records[mesh]?.plan;
  if (!plan) return null;
  const found = excerptOf(plan, Math.floor(share * plan.assembly.fates.length), count);
  return { ...found, costsNs: found.costsNs.map((costNs) => costNs * host.slowdown) };
}

/** Each stage's state at this instant, and the primitive that it has in hand. */
export function stagesNow([
  {
    drawing: { pipeline },
  },
]: readonly Machine[]): { state: StageState; primitive: number | null }[] {
  return pipeline.stageStates.map((state, stage) => {
    return { state, primitive: state === 'idle' ? null : (pipeline.job?.line.stages[stage].item ?? null) };
  });
}
