import { addressIn, componentsOf } from './css/components.ts';
import { type Context, type Shape, type Walker, withLoss } from './shape.ts';
import { childrenOf, type SvgElement } from './xml.ts';

/** Adds a warning for each effect of this element that a display list cannot show. */
export function noteEffects(shapes: Shape[], element: SvgElement, { style }: Context, walker: Walker): Shape[] {
  const isSet = (property: string): boolean => !/^(none|normal)$/.test(style.get(property) ?? 'none');
  const hasLine = (property: string): boolean => /solid|dashed|dotted|double/.test(style.get(property) ?? '');
  const steps = isSet('filter') ? filterStepsOf(style.get('filter') ?? '', element, walker) : [];
  // These steps paint even where the element itself does not.
  if (steps.some((step) => /^fe(Flood|Image|Turbulence)$/.test(step))) walker.log.leaveOut('a filter', element);
  const warnings = [
    ...(steps.length > 0 ? ['a filter'] : []),
    ...(isSet('mix-blend-mode') ? ['a blend mode'] : []),
    ...(hasLine('outline') || (!element.parent && hasLine('border')) ? ['a CSS border or outline'] : []),
    ...(isSet('offset-path') ? ['a motion path'] : []),
  ];
  return warnings.reduce((noted, warning) => withLoss(warning, element, noted), shapes);
}

/** A browser ignores a reference to a filter that is not in the file, so that has no steps. */
function filterStepsOf(value: string, element: SvgElement, { references }: Walker): string[] {
  return componentsOf(value).flatMap((part) => {
    if (addressIn(part) === undefined) return [part];
    const filter = references.inProperty(part, element);
    return filter?.name === 'filter' ? [filter, ...childrenOf(filter)].map(({ name }) => name) : [];
  });
}

const ANIMATIONS = new Set(['animate', 'animateTransform', 'animateMotion', 'set']);

/** Gives the warning for an element that may change any part of the drawing, wherever it is written. */
export function drawingWideLossOf({ name, attributes, content }: SvgElement): string | undefined {
  if (ANIMATIONS.has(name)) return 'an animation';
  const hasCode = attributes.has('href') || content.some((part) => typeof part === 'string' && /\S/.test(part));
  if ((name === 'script' && hasCode) || attributes.has('onload')) return 'a script';
  return undefined;
}
