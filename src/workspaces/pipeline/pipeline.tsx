import type { JSX } from 'preact';
import type { WorkspaceModule } from '../../app/workspaces.ts';
import { BEAM_EXAMPLES } from '../../examples/beam.ts';
import { experimentOf } from '../../examples/example.ts';
import { Bench } from '../../panels/bench.tsx';
import { TubeCaption } from '../../panels/tube-caption.tsx';
import { Tube } from '../../screen/tube.tsx';

function View(): JSX.Element {
  return (
    <Bench examples={BEAM_EXAMPLES} controls={null}>
      <Tube />
      <TubeCaption />
    </Bench>
  );
}

export const workspace: WorkspaceModule = { View, opening: () => experimentOf(BEAM_EXAMPLES[0]), displays: [{}] };
