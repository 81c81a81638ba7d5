import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import { levelOfLight } from '../../../../../hardware/common/colour.ts';
import type { Nanoseconds } from '../../../../../hardware/common/units.ts';
import type { Phosphor, PhosphorLayer } from '../../../../../hardware/crt/phosphor.ts';
import { PHOSPHOR_NAMES, phosphorNamed } from '../../../../../hardware/crt/phosphors.ts';
import { formatTime } from '../../../kit/number-format.ts';
import { setSettings, settings } from '../../../state/session/settings.ts';

/** Finds by bisection the time in which a layer falls to a tenth of its first brightness. */
function persistenceOf({ terms }: PhosphorLayer): Nanoseconds {
  const lightAt = (timeNs: Nanoseconds): number =>
    terms.reduce((sum, { share, tauNs }) => sum + (share / tauNs) * Math.exp(-timeNs / tauNs), 0);
  let [earlyNs, lateNs] = [0, 3 * terms[terms.length - 1].tauNs];
  while (lateNs - earlyNs > 1) {
    const middleNs = (earlyNs + lateNs) / 2;
    if (lightAt(middleNs) > lightAt(0) / 10) earlyNs = middleNs;
    else lateNs = middleNs;
  }
  return lateNs;
}

/** Returns a CSS gradient with a stripe of each layer's colour, at its brightest. */
function swatchOf({ layers }: Phosphor): string {
  const stripes = layers.map(({ colour }, index) => {
    const levels = colour.map((light) => levelOfLight(light / Math.max(...colour)));
    return `rgb(${levels.join(' ')}) 0 ${(100 * (index + 1)) / layers.length}%`;
  });
  return `linear-gradient(to right, ${stripes.join(', ')})`;
}

const PHOSPHORS = PHOSPHOR_NAMES.map((name) => {
  const phosphor = phosphorNamed(name);
  const persistence = formatTime(Math.max(...phosphor.layers.map(persistenceOf)));
  return { name, persistence, description: phosphor.description, swatch: swatchOf(phosphor) };
});

export function PhosphorChoice({ disabled }: { disabled: boolean }): JSX.Element {
  const group = useId();
  const chosen = PHOSPHORS.find(({ name }) => name === settings.value.phosphor) ?? PHOSPHORS[0];
  return (
    <fieldset class="field phosphors" disabled={disabled} aria-label="Phosphor">
      <div class="field-head">
        Phosphor <span class="field-value">{chosen.persistence} to a tenth</span>
      </div>
      <div class="segments">
        {PHOSPHORS.map(({ name, description, swatch }) => (
          <label key={name} title={description}>
            <i style={{ background: swatch }} />
            {name}
            <input
              type="radio"
              name={group}
              checked={name === chosen.name}
              onChange={() => setSettings({ phosphor: name })}
            />
          </label>
        ))}
      </div>
      <p class="hint">{chosen.description}.</p>
    </fieldset>
  );
}
