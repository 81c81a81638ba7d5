import type { JSX } from 'preact';
import type { Picked } from '../../../../workers/inspectors/pipeline/focus.ts';
import { NumberField } from '../../kit/text-field.tsx';
import { machines } from '../../state/session/state.ts';
import { PickedPanel } from './picked.tsx';
import { isRaster, picked, survey } from './state.ts';

function pickBelow(end: number, pickOf: (value: number) => Picked): (value: number) => string | null {
  return (value) => {
    if (!Number.isInteger(value) || value < 0 || value >= end) return `Give a whole number from 0 to ${end - 1}.`;
    picked.value = pickOf(value);
    return null;
  };
}

function VertexField(): JSX.Element | null {
  if (!survey.value) return null;
  const { meshes, subject } = survey.value;
  return (
    <NumberField
      label="Vertex"
      hint={`By its number in ${meshes[subject].name}.`}
      value={picked.value && 'vertex' in picked.value ? picked.value.vertex : null}
      onChange={pickBelow(meshes[subject].vertices, (vertex) => ({ mesh: subject, vertex }))}
    />
  );
}

function PixelFields(): JSX.Element | null {
  if (!survey.value || !isRaster.value || !machines.value[0]) return null;
  const { width, height } = machines.value[0].mode;
  const pixel = picked.value && 'x' in picked.value ? picked.value : null;
  const start = pixel ?? { x: width >> 1, y: height >> 1 };
  return (
    <div class="pair">
      <NumberField label="Pixel’s x" value={pixel?.x ?? null} onChange={pickBelow(width, (x) => ({ ...start, x }))} />
      <NumberField label="Pixel’s y" value={pixel?.y ?? null} onChange={pickBelow(height, (y) => ({ ...start, y }))} />
    </div>
  );
}

export function PickedTab(): JSX.Element {
  return (
    <>
      <PickedPanel />
      <VertexField />
      <PixelFields />
    </>
  );
}
