import { createContext, type FunctionComponent, type JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { lessonAddress } from '../../state/lesson-address.ts';

/** Lessons import the workspaces, so the shell provides the component that shows one. */
export const LessonView = createContext<FunctionComponent>(() => null);

/** Shows the open lesson in the program's column, or in a column of its own if the workspace has no program. */
export function LessonSlot(): JSX.Element | null {
  const Lesson = useContext(LessonView);
  return lessonAddress.value && <Lesson />;
}
