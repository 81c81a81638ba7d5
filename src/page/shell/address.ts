/**
 * Keeps the address and the page in step. `#colour` is a workspace, `#lesson/retrace/2` a step, and `#link=…` a link.
 */
import { effect } from '@preact/signals';
import { WORKSPACES } from '../../formats/project-schema.ts';
import { openLink } from '../files/links.ts';
import { lessonAddress } from '../state/lesson-address.ts';
import { openWorkspace } from '../state/navigation.ts';
import { isEmbedded } from '../state/preferences.ts';
import { lessonExperiment, opened, workspace } from '../state/project.ts';
import { WORKSPACE_TITLES } from '../state/workspaces.ts';

let isArriving = false;

async function arrive(): Promise<void> {
  const fragment = location.hash.slice(1);
  const lesson = /^lesson\/([\w-]+)(?:\/(\d+))?$/.exec(fragment);
  lessonAddress.value = lesson && { id: lesson[1], step: Number(lesson[2] ?? 1) };
  if (lesson) return;
  isArriving = true;
  const named = WORKSPACES.find((name) => name === fragment);
  if (fragment.startsWith('link=')) await openLink(fragment);
  const name = named ?? workspace.peek();
  if (!opened.peek() || lessonExperiment.peek() || name !== workspace.peek()) await openWorkspace(name);
  isArriving = false;
  // The workspace's name replaces a link, or a reload would open the link again over the user's changes. An embedded
  // page saves nothing, and so keeps its link.
  if (!named && !isEmbedded && location.hash.slice(1) === fragment)
    history.replaceState(null, '', `#${workspace.peek()}`);
}

export async function followAddress(): Promise<void> {
  addEventListener('hashchange', arrive);
  await arrive();
  effect(() => {
    if (!opened.value) return;
    const name = workspace.peek();
    document.title = `${WORKSPACE_TITLES[name]} · Flyback`;
    if (isArriving || isEmbedded || lessonExperiment.peek() || location.hash === `#${name}`) return;
    lessonAddress.value = null;
    history.pushState(null, '', `#${name}`);
  });
}
