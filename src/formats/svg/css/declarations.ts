import { usesVariables } from './components.ts';
import { isGlobalKeyword, isUnsupported, isValid, normalised, PROPERTIES, SHORTHANDS } from './properties.ts';

/** A declaration sets one longhand property or one variable. */
export interface Declaration {
  readonly property: string;
  readonly value: string;
  readonly important: boolean;
  /** The value belongs to this shorthand, and cannot be split until its variables are known. */
  readonly shorthand?: string;
  /** A browser may apply the declaration, but we cannot. This is the warning to give if it would win the cascade. */
  readonly loss?: string;
}

/** This is longer than any real value, apart from path data. It stops variables from growing without end. */
export const MAX_VALUE_CHARACTERS = 2000;

export const unsupportedValue = (property: string): string => `a value of ${property} that is not supported`;

/** Checks what the file declares. An invalid value, or a property that has no effect on the picture, gives nothing. */
export function declarationsOf(name: string, text: string, important: boolean): Declaration[] {
  if (name.startsWith('--')) return [{ property: name, value: text.trim(), important }];
  const property = name.toLowerCase();
  const longhands = property === 'all' ? [...PROPERTIES.keys()] : SHORTHANDS.get(property)?.longhands;
  if (!longhands && !PROPERTIES.has(property)) return [];
  const value = normalised(text);
  const forEach = (extra: Partial<Declaration>): Declaration[] =>
    (longhands ?? [property]).map((longhand) => ({ property: longhand, value, important, ...extra }));

  if (value.length > MAX_VALUE_CHARACTERS && property !== 'd') return forEach({ loss: unsupportedValue(property) });
  if (isGlobalKeyword(value)) return forEach({});
  if (property === 'all') return [];
  if (usesVariables(value)) return forEach({ shorthand: longhands && property });
  const values = SHORTHANDS.get(property)?.split(value) ?? [value];
  const declarations = forEach({}).map((declaration, index) => ({ ...declaration, value: values[index] }));
  if (declarations.every((declaration) => isValid(declaration.property, declaration.value))) return declarations;
  return isUnsupported(value) ? forEach({ loss: unsupportedValue(property) }) : [];
}
