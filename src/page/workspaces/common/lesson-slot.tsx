import { createContext, type FunctionComponent, type JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { lessonAddress } from '../../state/lesson-address.ts';

/** Lessons import the workspaces, so the shell provides the component that shows one. */
export const LessonView = createContext<FunctionComponent>(() => null);

/** The open lesson. It takes the program's column, or in a workspace that has none a column of its own. */
export function LessonSlot(): JSX.Element | null {
  const Lesson = useContext(LessonView);
  return lessonAddress.value && <Lesson />;
}
