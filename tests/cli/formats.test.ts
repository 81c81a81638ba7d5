import { expect, it } from 'vitest';
import { useFolder } from './command.ts';

const { flyback } = useFolder();

it('takes retrace as percentages, and 32 bits a pixel', async () => {
  const { output } = await flyback(
    'report --refresh 60 --h-retrace 20% --v-retrace 10% --bits-per-pixel 32 --format json',
  );
  expect(JSON.parse(output)).toMatchObject({
    frameBufferBytes: 640 * 480,
    timing: { pixelTimeNs: expect.closeTo(39.0625, 6), frameBytes: 640 * 480 * 4 },
  });
});

it('gives the place of a bad sample in a PPM file', async () => {
  const { status, errors } = await flyback('report -', 'P3\n1 1\n255\n0 256 0\n');
  expect([status, errors]).toEqual([1, expect.stringContaining('<stdin>:4:3: The PPM file is damaged')]);
});
