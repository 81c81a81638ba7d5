import './shell.css';
import type { JSX } from 'preact';
import { Icon } from '../kit/icon.tsx';
import { lazy } from '../kit/lazy.tsx';
import { dismiss, notices } from '../state/notices.ts';
import { isBare, isEmbedded } from '../state/preferences.ts';
import { opened, workspace } from '../state/project.ts';
import { LessonSlot, LessonView } from '../workspaces/common/lesson-slot.tsx';
import { Header } from './header.tsx';

const LessonCard = lazy(async () => (await import('../lessons/lesson-card.tsx')).LessonCard);

function Notices(): JSX.Element {
  return (
    <div class="notices" role="status">
      {notices.value.map((notice) => (
        <div key={notice.text} class={`notice ${notice.kind}`}>
          <p>{notice.text}</p>
          {notice.action && (
            <button
              type="button"
              class="button"
              onClick={() => {
                dismiss(notice);
                notice.action?.run();
              }}
            >
              {notice.action.label}
            </button>
          )}
          <button type="button" class="button quiet" aria-label="Dismiss" onClick={() => dismiss(notice)}>
            <Icon name="close" />
          </button>
        </div>
      ))}
    </div>
  );
}

export function Shell(): JSX.Element {
  const View = opened.value?.module.View;
  const runsMachine = Boolean(opened.value?.module.displays.length);
  return (
    <div class={isBare.value ? 'shell bare' : 'shell'}>
      {!isEmbedded && <Header />}
      <LessonView.Provider value={LessonCard}>
        {!runsMachine && <LessonSlot />}
        <main data-workspace={View && workspace.value}>{View && <View key={workspace.value} />}</main>
      </LessonView.Provider>
      <Notices />
    </div>
  );
}
