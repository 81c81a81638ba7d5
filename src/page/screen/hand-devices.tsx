/** The two devices that are worked on the tube itself: the tablet and the light pen. */
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { MachineDescription } from '../../../workers/protocol/machine-description.ts';
import { sendInput } from '../state/session/commands.ts';
import { throttledFrame } from '../state/session/state.ts';
import { pointed } from './pointing.ts';
import { placeOf } from './tube-layout.ts';

export const readsTablet = ({ reads }: MachineDescription): boolean => reads.some((name) => name.startsWith('TABLET'));
export const readsPen = ({ reads }: MachineDescription): boolean => reads.some((name) => name.startsWith('PEN'));

/** The tube stands for the tablet's surface. Only the tube that is pointed at sends, and both machines hear. */
export function HandDevices({
  machine,
  description,
}: {
  machine: number;
  description: MachineDescription;
}): JSX.Element | null {
  const [hasTablet, hasPen] = [readsTablet(description), readsPen(description)];
  useEffect(() => {
    let wasHere = false;
    return pointed.subscribe((pixel) => {
      const isHere = pixel?.machine === machine;
      if (isHere && hasTablet) sendInput({ device: 'locator', x: pixel.x, y: pixel.y, down: pixel.isDown });
      if (hasPen && (isHere || (wasHere && !pixel)))
        sendInput({ device: 'pick', tip: pixel && { x: pixel.x, y: pixel.y } });
      wasHere = isHere;
    });
  }, [machine, hasTablet, hasPen]);

  const tip = hasPen && pointed.value;
  if (!tip) return null;
  const hasFired = Boolean(throttledFrame.value?.tubes[machine]?.status.penHit);
  return <div class={hasFired ? 'pen fired' : 'pen'} style={placeOf(tip, description.mode)} />;
}
