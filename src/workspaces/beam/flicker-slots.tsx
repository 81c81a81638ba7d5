import type { JSX } from 'preact';
import type { Point } from '../../../workers/protocol.ts';

export const FlickerTab = (): JSX.Element | null => null;
export const TimingTab = (): JSX.Element | null => null;
export const Photodiode = (): JSX.Element | null => null;
export const PhotodiodeScope = (): JSX.Element | null => null;
export function placePhotodiode(_pixel: Point): void {}
