import type { JSX } from 'preact';
import { lazy } from '../../kit/lazy.tsx';
import { lessonAddress } from '../../state/lesson-address.ts';

const LessonCard = lazy(async () => (await import('../../lessons/lesson-card.tsx')).LessonCard);

/** The open lesson. It takes the program's column, or in a workspace that has none a column of its own. */
export function LessonSlot(): JSX.Element | null {
  return lessonAddress.value && <LessonCard />;
}
