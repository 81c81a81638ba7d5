/** The picked vertex or pixel, with its numbers at each stage. */
import type { ComponentChildren, JSX } from 'preact';
import type { PixelFocus, VertexFocus } from '../../../../workers/inspectors/pipeline/focus.ts';
import type { PointTrace } from '../../../../workers/inspectors/pipeline/picks.ts';
import type { Survey } from '../../../../workers/inspectors/pipeline.ts';
import { Icon } from '../../kit/icon.tsx';
import { settings } from '../../state/session/settings.ts';
import { fixed, gunsOf, Swatch } from './numbers.tsx';
import { counted } from './stages.ts';
import { isRaster, picked, survey } from './state.ts';

interface RowProps {
  readonly label: string;
  /** What the numbers are. */
  readonly title: string;
  readonly values: readonly number[];
  readonly decimals?: number;
  readonly children?: ComponentChildren;
}

function Row({ label, title, values, decimals = 3, children }: RowProps): JSX.Element {
  return (
    <tr title={title}>
      <th scope="row">{label}</th>
      {values.map((value, at) => (
        <td key={at}>{fixed(value, decimals)}</td>
      ))}
      {children && <td>{children}</td>}
    </tr>
  );
}

function ColourRow({ label, title, guns }: { label: string; title: string; guns: readonly number[] }): JSX.Element {
  return (
    <Row label={label} title={title} values={guns} decimals={0}>
      <Swatch guns={guns} />
    </Row>
  );
}

/** `children` are the rows of the lighting, which comes between the world and the eye. */
function PointRows({ point, children }: { point: PointTrace; children?: ComponentChildren }): JSX.Element {
  return (
    <>
      <Row label="Object" title="x, y and z, as modelled" values={point.object} />
      <Row label="World" title="After the model matrix" values={point.world} />
      {children}
      <Row label="Eye" title="After the view matrix" values={point.eye} />
      <Row label="Clip" title="x, y, z and w, after the projection" values={point.clip} />
      <Row label="Divided by w" title="Device coordinates: what is seen lies from −1 to 1" values={point.device} />
      <Row label="Pixel, depth" title="After the mapping to the viewport" values={point.window} decimals={4} />
    </>
  );
}

function Vertex({ point }: VertexFocus): JSX.Element {
  const { outside, normal, terms, colour } = point;
  const fate = settings.value.clipping ? 'so it is clipped away' : 'but clipping is off';
  return (
    <>
      <table class="stage-numbers">
        <tbody>
          <PointRows point={point}>
            {isRaster.value && <Row label="Normal" title="In the world" values={normal} />}
            {isRaster.value && (
              <Row label="Amb, diff, spec" title="Ambient, diffuse and specular light" values={terms} />
            )}
            {isRaster.value && <ColourRow label="Lit colour" title="Red, green and blue" guns={colour} />}
          </PointRows>
        </tbody>
      </table>
      {isRaster.value && settings.value.shading === 'flat' && (
        <p class="hint">Flat shading does not use this colour: it lights each triangle once, at its middle.</p>
      )}
      {outside.length > 0 && (
        <p class="hint">{`It is outside the ${new Intl.ListFormat('en').format(outside)} plane${outside.length > 1 ? 's' : ''}, ${fate}.`}</p>
      )}
    </>
  );
}

function Fragments({ focus, meshes }: { focus: PixelFocus; meshes: Survey['meshes'] }): JSX.Element {
  const { fragments, fragmentCount, shown } = focus;
  const unlisted = fragmentCount - fragments.length;
  return (
    <table class="stage-numbers fragments">
      <caption class="hint">{`${counted(fragmentCount, 'fragment')} here, in order${unlisted > 0 ? `; ${unlisted} not listed` : ''}`}</caption>
      <tbody>
        {fragments.map((fragment) => {
          const { mesh, primitive, depth, colour, passed } = fragment;
          return (
            <tr key={`${mesh} ${primitive}`} class={fragment === shown ? 'shown' : undefined}>
              <th scope="row">
                <Swatch guns={gunsOf(colour)} />{' '}
                {`${meshes[mesh].name}, ${primitive < meshes[mesh].triangles ? 'triangle' : 'line'} ${primitive}`}
              </th>
              <td>{fixed(depth, 4)}</td>
              <td>{fragment === shown ? 'stays' : passed ? 'covered' : 'fails'}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

function Pixel({ focus, survey: { stored, meshes } }: { focus: PixelFocus; survey: Survey }): JSX.Element {
  const { point, shown } = focus;
  const hasTable = settings.value.planes < 24;
  return (
    <>
      <table class="stage-numbers">
        <tbody>
          {point && <PointRows point={point} />}
          {shown && <ColourRow label="Shade" title="Its corners’ colours, interpolated" guns={gunsOf(shown.shade)} />}
          {shown?.uv && <Row label="Texture u, v" title="Where the texture is read" values={shown.uv} />}
          {shown?.uv && <ColourRow label="Textured" title="The shade times the texel" guns={gunsOf(shown.colour)} />}
          {stored && hasTable && (
            <Row label="Pixel value" title="What the frame buffer holds" values={[stored.value]} decimals={0} />
          )}
          {stored && <ColourRow label="To the guns" title="What the beam paints" guns={gunsOf(stored.colour)} />}
        </tbody>
      </table>
      {shown ? <Fragments focus={focus} meshes={meshes} /> : <p class="hint">No fragment falls here.</p>}
      {shown && (
        <p class="row hint">
          Between vertices
          {shown.vertices.map((vertex, at) => (
            <button
              key={at}
              type="button"
              class="button chip"
              aria-label={`Pick vertex ${vertex}`}
              onClick={() => pick(shown.mesh, vertex)}
            >
              {vertex}
            </button>
          ))}
        </p>
      )}
    </>
  );
}

function pick(mesh: number, vertex: number): void {
  picked.value = { mesh, vertex };
}

function unpick(): void {
  picked.value = null;
}

export function PickedPanel(): JSX.Element {
  const now = survey.value;
  const focus = picked.value && now?.focus;
  if (!now || !focus) {
    return (
      <p class="hint">Click a pixel on the tube, or a vertex in an opened stage, to see its numbers at each stage.</p>
    );
  }
  return (
    <section class="stage-picked" aria-label="Picked">
      <div class="opened-head">
        <h2>
          {focus.kind === 'vertex'
            ? `Vertex ${focus.vertex} of ${now.meshes[focus.mesh].name}`
            : `Pixel ${focus.x}, ${focus.y}`}
        </h2>
        <button type="button" class="button quiet" aria-label="Pick nothing" onClick={unpick}>
          <Icon name="close" />
        </button>
      </div>
      {focus.kind === 'vertex' ? <Vertex {...focus} /> : <Pixel focus={focus} survey={now} />}
    </section>
  );
}
