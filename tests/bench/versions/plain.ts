/** The code in this checkout, with each kernel's plain twin in its place. */
import './without-simd.ts';

export * from './current.ts';
