import { packRgb } from '../../hardware/common/colour.ts';
import { clamp, type Rgb, roundHalfUp, SECOND } from '../../hardware/common/units.ts';
import { COLOUR_NAMES, NAMED_COLOURS } from '../../hardware/memory/palettes.ts';
import type { Routine, UnaryOperator } from '../../hardware/processor/formula.ts';

/** A name that an expression may use. A program's own variable of the same name hides a built-in value. */
export interface BuiltIn {
  readonly name: string;
  /** Empty for a value that takes no brackets. */
  readonly parameters: readonly string[];
  readonly help: string;
  /** The commonest functions are operators of the processor's arithmetic unit, which spares them a call. */
  readonly evaluate: Routine | UnaryOperator;
}

function builtIn(signature: string, help: string, evaluate: BuiltIn['evaluate']): BuiltIn {
  const [name, ...parameters] = signature.split(/[(), ]+/).filter(Boolean);
  return { name, parameters, help, evaluate };
}

/** Guns run from 0 to 255, and what lies outside is clipped. */
export function rgbOf(red: number, green: number, blue: number): Rgb {
  const level = (gun: number): number => clamp(roundHalfUp(gun), 0, 255);
  return packRgb(level(red), level(green), level(blue));
}

const ALL: readonly BuiltIn[] = [
  builtIn('SIN(a)', 'The sine of an angle in radians.', 'sin'),
  builtIn('COS(a)', 'The cosine of an angle in radians.', 'cos'),
  builtIn('TAN(a)', 'The tangent of an angle in radians.', (_, a) => Math.tan(a)),
  builtIn('ATAN2(y, x)', 'The direction of (x, y), in radians.', (_, y, x) => Math.atan2(y, x)),
  builtIn('RAD(degrees)', 'Degrees as radians.', (_, degrees) => (degrees * Math.PI) / 180),
  builtIn('SQRT(a)', 'The square root.', 'sqrt'),
  builtIn('EXP(a)', 'e to the power a.', (_, a) => Math.exp(a)),
  builtIn('ABS(a)', 'The size, without the sign.', 'abs'),
  builtIn('FLOOR(a)', 'Rounded down.', 'floor'),
  builtIn('ROUND(a)', 'Rounded, halves upward.', (_, a) => roundHalfUp(a)),
  builtIn('MIN(a, b)', 'The smaller.', (_, a, b) => Math.min(a, b)),
  builtIn('MAX(a, b)', 'The larger.', (_, a, b) => Math.max(a, b)),
  builtIn('RANDOM(n)', 'The nth number of a fixed random sequence, from 0 up to 1.', 'random'),
  builtIn('PI', '3.14159…', () => Math.PI),
  builtIn('WIDTH', 'The screen’s width in pixels.', ({ drawing }) => drawing.mode.width),
  builtIn('HEIGHT', 'The screen’s height in pixels.', ({ drawing }) => drawing.mode.height),
  builtIn('PLANES', 'The number of bit planes.', ({ drawing }) => drawing.frameBuffer.planes),
  builtIn('VECTOR', '1 on a vector display, 0 on a raster.', ({ drawing }) => Number(!drawing.hasPixels)),
  builtIn('TIME', 'Simulated seconds since power-on.', ({ nowNs }) => nowNs / SECOND),
  builtIn('FRAME', 'Refreshes finished since power-on.', ({ display }) => display.refreshes),
  builtIn('RGB(r, g, b)', 'The colour number nearest these guns.', ({ drawing }, r, g, b) =>
    drawing.table.nearest(rgbOf(r, g, b)),
  ),
  ...COLOUR_NAMES.map((name, index) =>
    builtIn(name, 'The colour number nearest this graphics.h colour.', ({ drawing }) =>
      drawing.table.nearest(NAMED_COLOURS[index]),
    ),
  ),
  builtIn('TABLETX', 'Locator: the stylus’s x.', ({ input }) => input.tablet.x),
  builtIn('TABLETY', 'Locator: the stylus’s y.', ({ input }) => input.tablet.y),
  builtIn('TABLETDOWN', 'Locator: 1 while the stylus is pressed.', ({ input }) => Number(input.tablet.down)),
  builtIn('DIAL', 'Valuator: the dial, from 0 to 1.', ({ input }) => input.dial),
  builtIn('BUTTON(n)', 'Choice: 1 while button n, of 1 to 4, is held.', ({ input }, n) => Number(input.isHeld(n))),
  builtIn('CHOICE', 'Choice: the button last pressed, or 0.', ({ input }) => input.choice),
  builtIn(
    'LETTER(n)',
    'String: the code of the nth character typed, from 1, or 0.',
    ({ input }, n) => input.typed.charCodeAt(n - 1) || 0,
  ),
  builtIn('PENHIT', 'Pick: 1 if the light pen saw the beam in the last refresh.', ({ input }) =>
    Number(!!input.pen.hit),
  ),
  builtIn(
    'PENITEM',
    'Pick: the ITEM that the pen saw on a vector display, or 0.',
    ({ input }) => input.pen.hit?.item ?? 0,
  ),
  builtIn('PENX', 'Pick: the beam’s x when the pen last fired.', ({ input }) => input.pen.lastX),
  builtIn('PENY', 'Pick: the beam’s y when the pen last fired.', ({ input }) => input.pen.lastY),
];

export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map(ALL.map((entry) => [entry.name, entry]));
