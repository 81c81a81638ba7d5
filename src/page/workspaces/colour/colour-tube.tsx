import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Point } from '../../../../workers/protocol/messages.ts';
import { readingProgress } from '../../../formats/pictures/open-picture.ts';
import { TubeCaption } from '../../panels/tube-caption.tsx';
import { paces } from '../../screen/pace.ts';
import { Tube } from '../../screen/tube.tsx';
import { placeOf } from '../../screen/tube-layout.ts';
import { isBare } from '../../state/preferences.ts';
import { goTo } from '../../state/session/commands.ts';
import { settings } from '../../state/session/settings.ts';
import { isLoading, machines, sessionState, throttledFrame } from '../../state/session/state.ts';
import { aids } from '../../state/view.ts';
import { chosenEntry, keptPixel, planesDownward, restingPixel } from './state.ts';
import { Wipe } from './wipe.tsx';

function keep({ x, y }: Point): void {
  keptPixel.value = { x, y };
  chosenEntry.value = null;
}

function KeptPixel(): JSX.Element | null {
  const [pixel, mode] = [restingPixel.value, machines.value[0]?.mode];
  if (!mode || !aids.marker.value || isBare.value || paces[0].value !== 'blur') return null;
  return <i class="colour-kept" style={placeOf(pixel, mode)} />;
}

/** This progress indicator fades in, so it is seen only if the work is slow. */
function Fitting(): JSX.Element | null {
  const share = readingProgress.value;
  if (share === null && !isLoading.value) return null;
  return (
    <div class="colour-fitting" role="status">
      {share === null ? 'Making the picture' : 'Reading the picture'}
      {share ? (
        <progress key="known" aria-label="Progress" value={share} />
      ) : (
        <progress key="unknown" aria-label="Progress" />
      )}
    </div>
  );
}

/** Returns a caption that says why the planes or the table change the picture, or else a hint. */
function explanation(): string | undefined {
  const { planes, hiddenPlanes, protectedPlanes, soloPlane, tableEdits, tableCycle } = settings.value;
  const listed = (mask: number): string =>
    planesDownward(planes)
      .filter((plane) => (mask >> plane) & 1)
      .join(', ');
  if (soloPlane !== null && soloPlane < planes) {
    return `Plane ${soloPlane} alone, straight to the guns: white where its bit is 1.`;
  }
  if (listed(hiddenPlanes))
    return `Hidden: ${listed(hiddenPlanes)}. The beam reads a hidden plane as 0, but its bits are still in memory.`;
  if (listed(protectedPlanes)) {
    return `Locked: ${listed(protectedPlanes)}. A locked plane keeps its bits whatever is drawn. After a restart they are all 0.`;
  }
  if (paces[0].value !== 'blur') return undefined;
  if (tableCycle || tableEdits.length > 0)
    return 'The table has changed, and the memory has not: each pixel holds the same index as before.';
  return 'Point at a pixel to follow it, or click to keep it. Drop or paste a picture of your own.';
}

/** A tube changes only where the beam passes, so an edit made while paused advances the machine by one frame. */
function useEditsWhilePaused(): void {
  const edits = machines.value[0]?.settings.tableEdits.join();
  const shown = useRef(edits);
  useEffect(() => {
    const [before, latest] = [shown.current, throttledFrame.peek()];
    shown.current = edits;
    if (before === undefined || before === edits || !latest || sessionState.peek() === 'running') return;
    goTo({ timeNs: latest.nowNs + latest.tubes[0].status.frameNs, isExamining: latest.isExamining });
  }, [edits]);
}

export function ColourTube(): JSX.Element {
  useEditsWhilePaused();
  return (
    <div class="colour-tube">
      <Tube onPress={keep}>
        <Wipe />
        <KeptPixel />
        <Fitting />
      </Tube>
      <TubeCaption>{explanation()}</TubeCaption>
    </div>
  );
}
