import { type Channels, mix } from './css/colour.ts';
import type { Size } from './geometry.ts';
import { commonest, LayerMap, NO_LAYER } from './layer-map.ts';
import type { Layer } from './layers.ts';
import type { ImportLog } from './limits.ts';
import type { OpacityGroup } from './shape.ts';

/**
 * A group with an opacity is drawn whole, and only then mixed with what lies beneath it. So a point has one colour for
 * what lies beneath each of the groups that are open there, outermost first, and a last one for what is drawn so far.
 */
interface Stack {
  readonly groups: readonly OpacityGroup[];
  readonly colours: readonly Channels[];
}

const EMPTY: Stack = { groups: [], colours: [[0, 0, 0]] };

const MAX_CELLS_ACROSS = 640;

/** No warning is given for an error of fewer levels than this, or in fewer cells than this. */
const NOTICEABLE_LEVELS = 4;
const NOTICEABLE_CELLS = 5;

const isOpaque = ({ paint, shape }: Layer): boolean => paint.opacity === 1 && shape.groups.length === 0;

/** Gives each layer one opaque colour, by mixing its own with what lies beneath most of it. */
export function flattenTransparency(layers: Layer[], colours: Channels[], screen: Size, log: ImportLog): Channels[] {
  const last = layers.findLastIndex((layer) => !isOpaque(layer));
  if (last < 0) return colours;
  const map = new LayerMap(screen, Math.min(MAX_CELLS_ACROSS, Math.max(screen.width, screen.height)), 1, log);
  const stacks: Stack[] = [];
  return layers.map((layer, index) => {
    if (index > last) return colours[index];
    const beneath = isOpaque(layer) ? [] : [...map.beneath(layer.primitives)];
    const over = (under: number): Stack => drawnOver(stacks[under] ?? EMPTY, layer, colours[index]);
    const outcomes = beneath.map(([under, cells]) => ({ under, cells, colour: colourOf(over(under), 0) }));
    // Many layers may give the same colour, so it is colours that are counted.
    const usual = commonest(
      outcomes.map(({ colour, cells }) => [String(colour), cells]),
      '',
    );
    stacks.push(over(outcomes.find(({ colour }) => String(colour) === usual)?.under ?? NO_LAYER));
    const shown = colourOf(stacks[index], 0);
    const wrongCells = outcomes.reduce((total, { colour, cells }) => total + (differs(colour, shown) ? cells : 0), 0);
    if (wrongCells >= NOTICEABLE_CELLS) {
      log.leaveOut('transparency, mixed with the colour that lies beneath most of the shape', layer.shape.element);
    }
    map.paint(layer.primitives, index);
    return shown;
  });
}

function differs(one: Channels, other: Channels): boolean {
  return one.some((channel, index) => Math.abs(channel - other[index]) >= NOTICEABLE_LEVELS);
}

/** Gives the colour after all the groups from number `depth` inward have been closed. */
function colourOf({ groups, colours }: Stack, depth: number): Channels {
  let colour = colours[groups.length];
  for (let level = groups.length - 1; level >= depth; level--)
    colour = mix(colours[level], colour, groups[level].opacity);
  return colour;
}

function drawnOver(under: Stack, { shape: { groups }, paint }: Layer, colour: Channels): Stack {
  let shared = 0;
  while (shared < groups.length && groups[shared] === under.groups[shared]) shared++;
  const backdrop = colourOf(under, shared);
  const opened = groups.slice(shared).map(() => backdrop);
  return { groups, colours: [...under.colours.slice(0, shared), ...opened, mix(backdrop, colour, paint.opacity)] };
}
