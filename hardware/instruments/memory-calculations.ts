/** These are the memory calculations that graphics courses set, each with its working. */
import { DIRECT_BITS } from '../memory/lookup-table.ts';

interface MemoryQuestion {
  readonly width: number;
  readonly height: number;
  readonly planes: number;
  readonly lutBits: number;
}

interface MemoryCalculation {
  readonly label: string;
  readonly value: number;
  readonly working: string;
  /** This is the value as text, with its unit. */
  readonly answer: string;
}

type CalculationName = 'frameBufferBytes' | 'lutBytes' | 'simultaneousColors' | 'paletteColors';

const EXACT = new Intl.NumberFormat('en', { maximumFractionDigits: 3 });
const ROUNDED = new Intl.NumberFormat('en', { maximumSignificantDigits: 5 });

const power = (exponent: number): string =>
  `2${String(exponent).replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)])}`;

function calculation(label: string, value: number, working: string, unit = ''): MemoryCalculation {
  return { label, value, working, answer: `${EXACT.format(value)} ${unit}`.trim() };
}

export function memoryCalculations({
  width,
  height,
  planes,
  lutBits,
}: MemoryQuestion): Record<CalculationName, MemoryCalculation> {
  const guns = DIRECT_BITS[planes];
  const entryBits = guns ? planes : 3 * lutBits;
  const inAll = (guns ?? [lutBits, lutBits, lutBits]).map(power).join(' × ');
  const atOnce = entryBits < planes ? `the smaller of ${power(planes)} and ${power(entryBits)}` : power(planes);
  const [tableBytes, tableWorking] = guns
    ? [0, 'no table']
    : [(2 ** planes * entryBits) / 8, `${power(planes)} entries × 3 guns × ${lutBits} / 8`];
  return {
    simultaneousColors: calculation('Colours at once', 2 ** Math.min(planes, entryBits), atOnce),
    paletteColors: calculation('Colours in all', 2 ** entryBits, inAll),
    frameBufferBytes: calculation(
      'Frame buffer',
      (width * height * planes) / 8,
      `${width} × ${height} × ${planes} / 8`,
      'bytes',
    ),
    lutBytes: calculation('Lookup table', tableBytes, tableWorking, 'bytes'),
  };
}

/** Returns the time to fill one page over a link. The value is in seconds. */
export function loadingCalculation({ width, height, planes }: MemoryQuestion, bitsASecond: number): MemoryCalculation {
  const value = (width * height * planes) / bitsASecond;
  const answer = value >= 1 ? `${ROUNDED.format(value)} s` : `${ROUNDED.format(value * 1000)} ms`;
  const working = `${width} × ${height} × ${planes} bits / ${EXACT.format(bitsASecond)} bits a second`;
  return { label: 'Time to load', value, working, answer };
}
