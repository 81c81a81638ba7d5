import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { WORKSPACES } from '../../formats/project-schema.ts';
import { FileActions } from '../files/file-actions.tsx';
import { Icon } from '../kit/icon.tsx';
import { lazy } from '../kit/lazy.tsx';
import { useKeys } from '../state/keys.ts';
import { opened, workspace } from '../state/project.ts';
import { WORKSPACE_TITLES } from '../state/workspaces.ts';

const Help = lazy(async () => (await import('./help.tsx')).Help);
const LessonList = lazy(async () => (await import('../lessons/lesson-list.tsx')).LessonList);

export function Header(): JSX.Element {
  const [dialog, setDialog] = useState<'help' | 'lessons' | null>(null);
  useKeys([{ keys: ['?'], does: 'List the keys', run: () => setDialog('help') }]);
  return (
    <header class="header">
      <h1>
        <img src="./icon.svg" alt="" width={24} height={24} />
        Flyback
      </h1>
      <nav aria-label="Workspaces">
        {WORKSPACES.map((name) => (
          <a key={name} href={`#${name}`} aria-current={opened.value && name === workspace.value ? 'page' : undefined}>
            {WORKSPACE_TITLES[name]}
          </a>
        ))}
      </nav>
      <div class="header-actions">
        <button type="button" class="button quiet" onClick={() => setDialog('lessons')}>
          <Icon name="book" />
          Lessons
        </button>
        <FileActions />
        <button
          type="button"
          class="button quiet"
          aria-label="Keys and help"
          title="Keys and help"
          onClick={() => setDialog('help')}
        >
          <Icon name="help" />
        </button>
      </div>
      {dialog === 'help' && <Help onClose={() => setDialog(null)} />}
      {dialog === 'lessons' && <LessonList onClose={() => setDialog(null)} />}
    </header>
  );
}
