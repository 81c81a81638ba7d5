/**
 * The phosphors. Decay times of P1, P3, P4, P11 and P31 are from Tektronix's table of 1966; the others, and all the
 * chromaticities but P22's, are approximate. Not emulated: saturation, build-up, burn-in and efficiency.
 */
import { InputError } from '../common/input-error.ts';
import { didYouMean } from '../common/suggest.ts';
import { fitExponential, fitNearExponential, fitPowerTail } from './decay-fit.ts';
import type { DecayTerm, Phosphor, PhosphorLayer } from './phosphor.ts';

type Triple = readonly [number, number, number];
/** CIE 1931 x and y. */
type Chromaticity = readonly [number, number];

interface Coating {
  readonly xy: Chromaticity;
  readonly terms: readonly DecayTerm[];
  readonly luminanceShare?: number;
}

export const PHOSPHOR_NAMES = ['P22', 'P4', 'P31', 'P11', 'P1', 'P3', 'P39', 'P19', 'P7'] as const;

const D65_WHITE: Chromaticity = [0.3127, 0.329];
const SRGB_OF_XYZ: readonly Triple[] = [
  [3.2406, -1.5372, -0.4986],
  [-0.9689, 1.8758, 0.0415],
  [0.0557, -0.204, 1.057],
];
/** Approximate: it gives the flash and the afterglow about the same energy, as the eye is so weak in the blue. */
const P7_FLASH_LUMINANCE_SHARE = 0.06;

const P11_DECAY = fitPowerTail([0.274, 2.6, 17]);
const P31_DECAY = fitPowerTail([0.34, 4.5, 32]);

const PHOSPHORS: Record<(typeof PHOSPHOR_NAMES)[number], Omit<Phosphor, 'name'>> = {
  P22: threeGuns('Colour, short: televisions and monitors', [
    { xy: [0.625, 0.34], terms: fitExponential(1) },
    { xy: [0.285, 0.605], terms: P31_DECAY },
    { xy: [0.15, 0.065], terms: P11_DECAY },
  ]),
  P4: oneGun('Bluish white, short: monochrome television', { xy: [0.27, 0.3], terms: fitPowerTail([0.32, 3.3, 20]) }),
  P31: oneGun('Green, short: oscilloscopes', { xy: [0.226, 0.528], terms: P31_DECAY }),
  P11: oneGun('Blue, short: film recorders', { xy: [0.139, 0.148], terms: P11_DECAY }),
  P1: oneGun('Green, medium: early terminals', { xy: [0.218, 0.712], terms: fitNearExponential([27, 60, 95]) }),
  P3: oneGun('Amber, medium: amber terminals', { xy: [0.523, 0.469], terms: fitNearExponential([19, 45, 74]) }),
  P39: oneGun('Green, long: slow-refresh monitors', { xy: [0.223, 0.698], terms: fitExponential(150) }),
  P19: oneGun('Orange, long: radar', { xy: [0.572, 0.422], terms: fitExponential(220) }),
  P7: oneGun(
    'Blue flash, long yellow afterglow: radar',
    { xy: [0.151, 0.032], terms: fitExponential(0.05), luminanceShare: P7_FLASH_LUMINANCE_SHARE },
    { xy: [0.357, 0.537], terms: fitExponential(400), luminanceShare: 1 - P7_FLASH_LUMINANCE_SHARE },
  ),
};

const BY_NAME = new Map<string, Phosphor>(
  PHOSPHOR_NAMES.map((name) => [name, Object.freeze({ name, ...PHOSPHORS[name] })]),
);

export function phosphorNamed(name: string): Phosphor {
  const phosphor = BY_NAME.get(name.toUpperCase());
  if (phosphor) return phosphor;
  const advice = `${didYouMean(name, PHOSPHOR_NAMES)} The phosphors are ${PHOSPHOR_NAMES.join(', ')}.`;
  throw new InputError(`There is no phosphor "${name.slice(0, 40)}".${advice}`);
}

function oneGun(description: string, ...coatings: Coating[]): Omit<Phosphor, 'name'> {
  const colours = coatings.map(({ xy, luminanceShare = 1 }) => linearSrgbOf(xy, luminanceShare));
  const peak = Math.max(...[0, 1, 2].map((channel) => colours.reduce((sum, colour) => sum + colour[channel], 0)));
  const layers = coatings.map(({ terms, luminanceShare = 1 }, index) => {
    const [red, green, blue] = colours[index];
    return layerOf([red / peak, green / peak, blue / peak], luminanceShare, terms);
  });
  return { description, guns: 1, layers: Object.freeze(layers) };
}

/** The three primaries are shown as the viewer's own, which are close, so that a picture keeps its colours. */
function threeGuns(description: string, coatings: Coating[]): Omit<Phosphor, 'name'> {
  const shares = sharesOfWhite(coatings.map(({ xy }) => xy));
  const layers = coatings.map(({ terms }, gun) =>
    layerOf([Number(gun === 0), Number(gun === 1), Number(gun === 2)], shares[gun], terms),
  );
  return { description, guns: 3, layers: Object.freeze(layers) };
}

function layerOf(colour: Triple, luminanceShare: number, terms: readonly DecayTerm[]): PhosphorLayer {
  return Object.freeze({ colour: Object.freeze(colour), luminanceShare, terms: Object.freeze(terms) });
}

/** A colour outside the sRGB gamut loses its negative parts. */
function linearSrgbOf([x, y]: Chromaticity, luminance: number): number[] {
  return SRGB_OF_XYZ.map((row) => Math.max(0, ((row[0] * x + row[1] * y + row[2] * (1 - x - y)) * luminance) / y));
}

/** White is the primaries' centre of mass on the chromaticity diagram, where a colour weighs its luminance over y. */
function sharesOfWhite(primaries: Chromaticity[]): number[] {
  const [whiteX, whiteY] = D65_WHITE;
  const luminances = primaries.map(([, y], index) => {
    const [[x1, y1], [x2, y2]] = [primaries[(index + 1) % 3], primaries[(index + 2) % 3]];
    const oppositeArea = (x1 - whiteX) * (y2 - whiteY) - (x2 - whiteX) * (y1 - whiteY);
    return oppositeArea * y;
  });
  const total = luminances.reduce((sum, luminance) => sum + luminance);
  return luminances.map((luminance) => luminance / total);
}
