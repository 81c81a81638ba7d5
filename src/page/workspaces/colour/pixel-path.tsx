import './pixel-path.css';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { PixelPath } from '../../../../workers/inspectors/colour.ts';
import type { Point } from '../../../../workers/protocol/messages.ts';
import { formatCount } from '../../kit/number-format.ts';
import { paces } from '../../screen/pace.ts';
import { pointed } from '../../screen/pointing.ts';
import { useInspection } from '../../state/session/inspection.ts';
import { machines } from '../../state/session/state.ts';
import { cssColour, GUN_NAMES, gunOfPlane, path, planesDownward, restingPixel, wipe } from './state.ts';

/** Follows the pointer, or else a slow beam, or else the last clicked pixel. The pinned machine is left of the wipe. */
function followed(): [machine: number, at: Point | 'beam'] {
  if (!pointed.value && paces[0].value !== 'blur') return [0, 'beam'];
  const { x, y } = pointed.value ?? restingPixel.value;
  const pin = machines.value[1];
  return [pin && x + 0.5 < wipe.value * pin.mode.width ? 1 : 0, { x, y }];
}

interface StageProps {
  readonly title: string;
  readonly note: string;
  readonly children: ComponentChildren;
}

function Stage({ title, note, children }: StageProps): JSX.Element {
  return (
    <li class="path-stage">
      <h2 class="eyebrow">{title}</h2>
      <div class="path-value mono">{children}</div>
      <p class="hint">{note}</p>
    </li>
  );
}

function Bits({ planes, stored, index }: PixelPath): JSX.Element {
  const classOf = (plane: number): string =>
    `${gunOfPlane(plane, planes)} ${(stored >> plane) & 1 ? 'set' : ''} ${((stored ^ index) >> plane) & 1 ? 'unread' : ''}`;
  return (
    <span class="path-bits" style={{ '--planes': planes }}>
      {planesDownward(planes).map((plane) => (
        <b key={plane} class={classOf(plane)}>
          {(stored >> plane) & 1}
        </b>
      ))}
    </span>
  );
}

function Codes({ codes, gunBits }: PixelPath): JSX.Element {
  return (
    <span class="path-codes">
      {GUN_NAMES.map((gun, at) => (
        <b key={gun} class={gun.toLowerCase()}>
          {codes[at].toString(2).padStart(gunBits[at], '0')}{' '}
        </b>
      ))}
    </span>
  );
}

function Guns({ codes, gunBits }: PixelPath): JSX.Element {
  return (
    <span class="path-guns">
      {GUN_NAMES.map((gun, at) => (
        <b key={gun} class={gun.toLowerCase()} style={{ '--level': codes[at] / (2 ** gunBits[at] - 1) }}>
          {codes[at]}/{2 ** gunBits[at] - 1}{' '}
        </b>
      ))}
    </span>
  );
}

const Patch = ({ colour }: { colour: number }): JSX.Element => (
  <i class="path-patch" style={{ background: cssColour(colour) }} />
);

const ENTRY_NOTES = {
  table: 'red, green and blue, as stored',
  direct: 'no table: the bits are the levels',
  solo: 'bypassed, to show one plane',
};

function Stages({ pixel, title }: { pixel: PixelPath; title: string }): JSX.Element {
  const { x, y, width, address, planes, stored, index, route, colour, lastScanned } = pixel;
  const indexNote = route === 'table' ? `of 0 to ${formatCount(2 ** planes - 1)}` : 'the pixel’s value';
  return (
    <>
      <Stage title={title} note="x, y">{`${x}, ${y}`}</Stage>
      <Stage title="Address" note={`${y} × ${width} + ${x}`}>
        {formatCount(address)}
      </Stage>
      <Stage title="Bits" note={planes > 1 ? `plane ${planes - 1} down to plane 0` : 'plane 0'}>
        <Bits {...pixel} />
      </Stage>
      <Stage title="Index" note={stored === index ? indexNote : `${formatCount(stored)} in memory`}>
        {formatCount(index)}
      </Stage>
      <Stage title="Table entry" note={ENTRY_NOTES[route]}>
        {route === 'table' ? <Codes {...pixel} /> : '—'}
      </Stage>
      <Stage title="Gun levels" note="of each gun’s full drive">
        <Guns {...pixel} />
      </Stage>
      <Stage
        title="Colour"
        note={colour === lastScanned ? 'what the beam drew' : `${cssColour(lastScanned)} as the beam passed`}
      >
        <Patch colour={colour} /> {cssColour(colour)}
      </Stage>
    </>
  );
}

const BLANK_STAGES = ['Address', 'Bits', 'Index', 'Table entry', 'Gun levels', 'Colour'];

/** Shows each stage of one pixel, from the memory to the glass. */
export function PixelPathStrip(): JSX.Element {
  const [machine, at] = followed();
  const pixel = useInspection('colour', 'pixelPath', [machine, at], 100);
  useEffect(() => {
    path.value = machine === 0 ? (pixel ?? null) : null;
  }, [pixel, machine]);
  const title = at === 'beam' ? 'Beam' : machine === 1 ? 'Pinned pixel' : 'Pixel';
  return (
    <ol class="pixel-path" aria-label="The pixel’s path">
      {pixel ? (
        <Stages pixel={pixel} title={title} />
      ) : (
        [title, ...BLANK_STAGES].map((each) => (
          <Stage key={each} title={each} note={each === 'Beam' ? 'blanked' : ''}>
            —
          </Stage>
        ))
      )}
    </ol>
  );
}
