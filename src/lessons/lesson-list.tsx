export const LessonList = (_: { onClose: () => void }): null => null;
