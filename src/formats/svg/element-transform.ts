import type { Style } from './css/style.ts';
import { parseOrigin, parseSingleTransform, parseTransform } from './css/transforms.ts';
import { about, type Box, compose, IDENTITY, type Matrix } from './geometry.ts';

const SINGLE_TRANSFORMS = ['translate', 'rotate', 'scale'];

export function hasTransform(style: Style): boolean {
  return style.get('transform') !== undefined || SINGLE_TRANSFORMS.some((name) => style.get(name) !== undefined);
}

/** Combines an element's transform properties. Percentages and the origin refer to `box`. */
export function transformOf(style: Style, box: Box, defaultOrigin = '0 0'): Matrix {
  if (!hasTransform(style)) return IDENTITY;
  const steps = [
    ...SINGLE_TRANSFORMS.map((name) => parseSingleTransform(name, style.get(name) ?? 'none', box)),
    parseTransform(style.get('transform') ?? 'none', box),
  ];
  const origin = parseOrigin(style.get('transform-origin') ?? defaultOrigin, box) ?? box;
  return about(origin, compose(...steps.map((step) => step ?? IDENTITY)));
}
