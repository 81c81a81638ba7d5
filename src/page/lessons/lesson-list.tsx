import './lessons.css';
import type { JSX } from 'preact';
import { Dialog } from '../kit/dialog.tsx';
import { COURSE } from './course/course.ts';

export function LessonList({ onClose }: { onClose: () => void }): JSX.Element {
  return (
    <Dialog title="Lessons" isWide onClose={onClose}>
      <p class="hint">
        A few minutes each. You predict, try it on the machine, and see what it measured. Your own work waits for you.
      </p>
      <ol class="lesson-list">
        {COURSE.map(({ id, title, summary }) => (
          <li key={id}>
            <a href={`#lesson/${id}/1`} onClick={onClose}>
              <b>{title}</b>
              <span class="hint">{summary}</span>
            </a>
          </li>
        ))}
      </ol>
    </Dialog>
  );
}
