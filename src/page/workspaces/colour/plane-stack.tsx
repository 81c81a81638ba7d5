import './plane-stack.css';
import type { ComponentProps, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { OPAQUE } from '../../../../hardware/common/picture.ts';
import type { PlanePictures } from '../../../../workers/inspectors/colour.ts';
import { Icon } from '../../kit/icon.tsx';
import { placeOf } from '../../screen/tube-layout.ts';
import { useInspection } from '../../state/session/inspection.ts';
import { setSettings, settings } from '../../state/session/settings.ts';
import { machines } from '../../state/session/state.ts';
import { FLASH_SAFE_INTERVAL_MS, gunOfPlane, path, planesDownward } from './state.ts';

const SHEET = { width: 160, height: 120 };

function Sheet({ pictures, plane }: { pictures?: PlanePictures; plane: number }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const shares = pictures?.planes[plane];
    if (!pictures || !shares || !canvas.current) return;
    const image = new ImageData(pictures.width, pictures.height);
    const words = new Int32Array(image.data.buffer);
    for (let at = 0; at < words.length; at++) words[at] = OPAQUE | (shares[at] * 0x010101);
    Object.assign(canvas.current, { width: image.width, height: image.height });
    canvas.current.getContext('2d')?.putImageData(image, 0, 0);
  }, [pictures, plane]);
  return <canvas ref={canvas} />;
}

/** Shows the followed pixel's bit at its place in the plane's picture. */
function Bit({ plane }: { plane: number }): JSX.Element | null {
  const [pixel, mode] = [path.value, machines.value[0]?.mode];
  if (!pixel || !mode) return null;
  return <i class={(pixel.stored >> plane) & 1 ? 'set' : ''} style={placeOf(pixel, mode)} />;
}

interface ToggleProps {
  readonly label: string;
  readonly icon: ComponentProps<typeof Icon>['name'];
  readonly isOn: boolean;
  readonly onClick: () => void;
}

function Toggle({ label, icon, isOn, onClick }: ToggleProps): JSX.Element {
  return (
    <button type="button" class="button quiet" aria-label={label} title={label} aria-pressed={isOn} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}

function Plane({ pictures, plane }: { pictures?: PlanePictures; plane: number }): JSX.Element {
  const { planes, hiddenPlanes, protectedPlanes, soloPlane } = settings.value;
  const bit = 1 << plane;
  const [isHidden, isAlone] = [(hiddenPlanes & bit) !== 0, soloPlane === plane];
  const isUnseen = isHidden || (soloPlane !== null && soloPlane < planes && !isAlone);
  return (
    <li
      class={`plane ${gunOfPlane(plane, planes)}${isUnseen ? ' unread' : isAlone ? ' alone' : ''}`}
      style={{ '--plane': plane }}
    >
      <div class="plane-sheet">
        <Sheet pictures={pictures} plane={plane} />
        <Bit plane={plane} />
      </div>
      <span class="plane-number mono">{plane}</span>
      <Toggle
        label={`Hide plane ${plane}`}
        icon={isHidden ? 'eyeShut' : 'eye'}
        isOn={isHidden}
        onClick={() => setSettings({ hiddenPlanes: hiddenPlanes ^ bit, soloPlane: null })}
      />
      <Toggle
        label={`Show plane ${plane} alone`}
        icon="alone"
        isOn={isAlone}
        onClick={() => setSettings({ soloPlane: isAlone ? null : plane, hiddenPlanes: hiddenPlanes & ~bit })}
      />
      <Toggle
        label={`Write-protect plane ${plane}`}
        icon="lock"
        isOn={(protectedPlanes & bit) !== 0}
        onClick={() => setSettings({ protectedPlanes: protectedPlanes ^ bit })}
      />
    </li>
  );
}

export function PlaneStack(): JSX.Element {
  const pictures = useInspection('colour', 'planePictures', [SHEET], FLASH_SAFE_INTERVAL_MS);
  const { planes } = settings.value;
  return (
    <>
      <h2 class="eyebrow plane-heading">
        Bit planes <span>hide · alone · lock</span>
      </h2>
      <ol class="plane-stack" style={{ '--planes': planes }}>
        {planesDownward(planes).map((plane) => (
          <Plane key={plane} pictures={pictures} plane={plane} />
        ))}
      </ol>
    </>
  );
}
