/** The sums of each stage, for the mesh that is shown alone and for whatever is picked on it. */
import type { JSX } from 'preact';
import type { Matrix } from '../../../../hardware/bus/scene.ts';
import { product } from '../../../../hardware/drawing/pipeline/camera.ts';
import type { StagePictureName } from '../../../../workers/inspectors/pipeline/viewpoints.ts';
import type { Survey } from '../../../../workers/inspectors/pipeline.ts';
import { chooseFiles } from '../../files/opening.ts';
import { Select } from '../../kit/choices.tsx';
import { formatCount, formatNumber, formatShare } from '../../kit/number-format.ts';
import { settings } from '../../state/session/settings.ts';
import { Bracket, fixed } from './numbers.tsx';
import { counted } from './stages.ts';
import { isRaster, picked } from './state.ts';

type Named = readonly [name: string, entries: Readonly<Matrix> | undefined];

/** A matrix, what it makes of the picked point, and its product with the matrices before it. */
function Step({ matrix, from, to, soFar }: Record<'matrix' | 'from' | 'to', Named> & { soFar?: Named }): JSX.Element {
  const bracket = ([name, entries]: Named): JSX.Element | undefined =>
    entries && <Bracket name={name} entries={entries.length === 3 ? [...entries, 1] : entries} />;
  return (
    <div class="matrix-equations">
      <div class="matrix-equation">
        {bracket(matrix)}
        {bracket(from)}
        {from[1] && <span class="matrix-equals">=</span>}
        {bracket(to)}
      </div>
      {soFar && bracket(soFar)}
    </div>
  );
}

function Sums({ lines }: { lines: readonly (string | false | null | undefined)[] }): JSX.Element {
  return <p class="stage-sums mono">{lines.filter(Boolean).join('\n')}</p>;
}

function MeshChoice({ meshes, subject }: Survey): JSX.Element {
  const titles = meshes.map(({ name, vertices, triangles, lines }, mesh) => {
    const parts = [
      counted(vertices, 'vertex', 'vertices'),
      counted(triangles, 'triangle'),
      lines > 0 && counted(lines, 'line'),
    ];
    return [mesh, `${mesh}: ${name}, ${parts.filter(Boolean).join(', ')}`];
  });
  const pickFirstVertex = (mesh: string): void => {
    picked.value = { mesh: Number(mesh), vertex: 0 };
  };
  return (
    <div class="mesh-choice">
      <Select label="Mesh" options={Object.fromEntries(titles)} value={String(subject)} onChange={pickFirstVertex} />
      <button type="button" class="button" onClick={() => chooseFiles('.obj,.stl,.ply')}>
        Open OBJ, STL or PLY
      </button>
    </div>
  );
}

function lightingSums({ draw: { material, light }, focus }: Survey): string[] {
  if (!settings.value.lighting) return ['Lighting is off: each vertex keeps its own colour.'];
  const { ambient, diffuse, specular, shininess } = material;
  const [ka, kd, ks, n] = [ambient, diffuse, specular, shininess].map((value) => formatNumber(value));
  const lines = [`colour × (${ka} + ${kd} N·L) + 255 × ${ks} (R·V)^${n}`];
  if (focus?.kind === 'vertex') {
    const { terms, colour } = focus.point;
    const [a, d, s] = terms.map((term) => fixed(term));
    lines.push(`= colour × (${a} + ${d}) + 255 × ${s} = (${colour.map(Math.round).join(', ')})`);
  }
  return [...lines, `R = 2 (N·L) N − L, and the lamp is at (${light.map((value) => formatNumber(value)).join(', ')})`];
}

function viewportSums({ draw: { viewport }, focus }: Survey): string[] {
  const starts = [viewport.left - 0.5, viewport.bottom - 0.5];
  const halves = [viewport.width / 2, viewport.height / 2];
  return ['x', 'y', 'z'].map((name, axis) => {
    const device = focus?.point ? fixed(focus.point.device[axis], 4) : `${name}/w`;
    const result = focus?.point ? ` = ${fixed(focus.point.window[axis], 4)}` : '';
    if (name === 'z') return `depth = (${device} + 1) / 2${result}`;
    return `pixel ${name} = ${halves[axis]} × (${device} + 1) ${starts[axis] < 0 ? '−' : '+'} ${Math.abs(starts[axis])}${result}`;
  });
}

function depthSums({ counts: { fragments, written } }: Survey): string[] {
  const hidden = fragments - written;
  return [
    `${formatCount(fragments)} fragments − ${formatCount(hidden)} behind an earlier one`,
    `= ${formatCount(written)} written (${formatShare(written / (fragments || 1))})`,
  ];
}

function clippingSum({ counts: { primitives, outside, culled, cut, pieces } }: Survey): string {
  const extra = pieces - (primitives - outside - culled);
  const [all, out, away, more, left] = [primitives, outside, culled, extra, pieces].map(formatCount);
  const added = extra > 0 ? ` + ${more} new` : '';
  return `${all} − ${out} outside − ${away} facing away${added} = ${left}; ${formatCount(cut)} cut`;
}

export function Workings({ stage, survey }: { stage: StagePictureName; survey: Survey }): JSX.Element | null {
  const { model, view, projection, combined } = survey.draw;
  const { object, world, eye, clip } = survey.focus?.point ?? {};
  const name = `${survey.meshes[survey.subject].name.slice(0, 20)}`;
  if (stage === 'object') return <MeshChoice {...survey} />;
  if (stage === 'world')
    return <Step matrix={[`Model matrix M, of ${name}`, model]} from={['object', object]} to={['world', world]} />;
  if (stage === 'view') {
    return (
      <Step
        matrix={['View matrix V', view]}
        from={['world', world]}
        to={['eye', eye]}
        soFar={[`V M, of ${name}`, product(view, model)]}
      />
    );
  }
  if (stage === 'clipped') {
    return (
      <>
        <Step
          matrix={['Projection P', projection]}
          from={['eye', eye]}
          to={['clip', clip]}
          soFar={[`P V M, of ${name}`, combined]}
        />
        <Sums lines={[clippingSum(survey)]} />
      </>
    );
  }
  return isRaster.value ? (
    <Sums lines={{ lit: lightingSums, fragments: viewportSums, depth: depthSums }[stage](survey)} />
  ) : null;
}
