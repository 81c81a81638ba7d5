import type { JSX } from 'preact';
import { bound } from '../kit/bound.ts';
import { Chip, Choice } from '../kit/choices.tsx';
import { aids, observer } from '../state/view.ts';

const OBSERVER_HINTS = {
  eye: 'The eye holds light a while, and sees a picture.',
  camera: 'A fast shutter catches only this instant’s glow.',
};

export function ObserverChoice(): JSX.Element {
  return (
    <Choice
      label="See it as"
      hint={OBSERVER_HINTS[observer.value]}
      options={{ eye: 'An eye', camera: 'A camera' }}
      {...bound(observer)}
    />
  );
}

const AIDS: Readonly<Record<keyof typeof aids, readonly [title: string, hint: string]>> = {
  marker: ['Marker', 'Marks where the beam is'],
  retrace: ['Retrace', 'Dashes the path of the beam while it is dark'],
  blanking: ['Blanking', 'Shows the porches around a raster’s picture'],
  ghost: ['Ghost', 'Shows the whole picture faintly, lit or not'],
  loupe: ['Loupe', 'Magnifies the light under the pointer, or around the spot'],
};

export function AidChips(): JSX.Element {
  return (
    <fieldset class="field">
      <legend class="field-head">Aids</legend>
      <div class="row chips">
        {(Object.keys(AIDS) as (keyof typeof aids)[]).map((name) => (
          <Chip key={name} label={AIDS[name][0]} hint={AIDS[name][1]} {...bound(aids[name])} />
        ))}
      </div>
      <p class="hint">Drawn in blue: they are not the tube’s light.</p>
    </fieldset>
  );
}
