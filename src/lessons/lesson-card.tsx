export const LessonCard = (_: { id: string; step: number }): null => null;
