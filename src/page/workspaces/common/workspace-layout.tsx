import './workspace-layout.css';
import type { ComponentChildren, JSX } from 'preact';
import type { Example } from '../../../examples/example.ts';
import { BlockDiagram } from '../../panels/block-diagram.tsx';
import { InputDevices } from '../../panels/input-devices.tsx';
import { Transport } from '../../panels/transport.tsx';
import { lessonAddress } from '../../state/lesson-address.ts';
import { isBare } from '../../state/preferences.ts';
import { LessonSlot } from './lesson-slot.tsx';
import { ProgramPanel } from './program-panel.tsx';

interface WorkspaceLayoutProps {
  readonly examples: readonly Example[];
  /** If this is true, the program starts folded away, to leave the stage more room. */
  readonly foldsProgram?: boolean;
  /** The controls fill the right-hand column. */
  readonly controls: ComponentChildren;
  /** The instruments fill the strip under the transport. */
  readonly instruments?: ComponentChildren;
  /**
   * The children fill the stage, the column that holds the tube. An embedded or projected page shows only it and the
   * transport.
   */
  readonly children: ComponentChildren;
}

/** Every workspace that runs the machine has this layout. */
export function WorkspaceLayout({
  examples,
  foldsProgram = false,
  controls,
  instruments,
  children,
}: WorkspaceLayoutProps): JSX.Element {
  const isWhole = !isBare.value;
  return (
    <div class="bench">
      {isWhole && <BlockDiagram />}
      {isWhole &&
        (lessonAddress.value ? <LessonSlot /> : <ProgramPanel examples={examples} startsFolded={foldsProgram} />)}
      <section class="stage" aria-label="Display">
        {children}
        <InputDevices />
      </section>
      {isWhole && (
        <section class="controls" aria-label="Controls">
          {controls}
        </section>
      )}
      <Transport />
      {isWhole && instruments && (
        <section class="instruments" aria-label="Instruments">
          {instruments}
        </section>
      )}
    </div>
  );
}
