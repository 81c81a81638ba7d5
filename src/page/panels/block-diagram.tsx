import './block-diagram.css';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { PartName } from '../../../workers/inspectors/beam.ts';
import type { MachineDescription } from '../../../workers/protocol/machine-description.ts';
import type { MachineStatus } from '../../../workers/protocol/machine-status.ts';
import { lazy } from '../kit/lazy.tsx';
import { formatRate } from '../kit/number-format.ts';
import { paces } from '../screen/pace.ts';
import { machines, throttledFrame } from '../state/session/state.ts';
import { beamStateOf } from './beam-place.tsx';

const PartPanel = lazy(async () => (await import('./part-panel.tsx')).PartPanel);

interface Block {
  readonly part: PartName;
  readonly title: string;
  readonly doing: string;
  readonly isBusy: boolean;
}

function blocksOf({ settings, mode }: MachineDescription, now: MachineStatus, index: number): Block[] {
  const { architecture, display, planes } = settings;
  const pace = paces[index].value;
  // At speed a sample of the state would flash, and would always fall in the blanking.
  const isLooping = pace === 'blur' && now.processor !== 'halted' && now.processor !== 'faulted';
  const isWorking = isLooping || now.processor === 'fetching' || now.processor === 'drawing';
  const isLit = pace !== 'spot' || ['active', 'drawing', 'dwelling'].includes(beamStateOf(now));
  const hostDoing = isLooping && architecture === 'host' ? 'runs the list' : now.host;
  const blocks: (Block | false)[] = [
    { part: 'host', title: 'Host', doing: hostDoing, isBusy: hostDoing !== 'idle' },
    architecture !== 'host' && {
      part: 'processor',
      title: 'Display processor',
      doing: isLooping ? 'running' : now.processor,
      isBusy: isWorking,
    },
    architecture === 'pipeline' && {
      part: 'pipeline',
      title: '3D pipeline',
      doing: isWorking ? 'running' : 'idle',
      isBusy: isWorking,
    },
    display === 'raster' && {
      part: 'memory',
      title: 'Frame buffer',
      doing: `${mode.width}×${mode.height}×${planes}`,
      isBusy: isLit || isWorking,
    },
    display === 'raster' && {
      part: 'table',
      title: 'Lookup table',
      doing: planes > 12 ? 'bypassed' : `${2 ** planes} entries`,
      isBusy: isLit && planes <= 12,
    },
    {
      part: 'beam',
      title: display === 'raster' ? 'Raster beam' : 'Vector beam',
      doing: pace === 'spot' || now.refreshHz === 0 ? beamStateOf(now) : formatRate(now.refreshHz),
      isBusy: isLit,
    },
  ];
  return blocks.filter((block) => block !== false);
}

/** The parts of each machine in the order that the picture passes them. Each opens its registers and its statechart. */
export function BlockDiagram(): JSX.Element {
  const [open, setOpen] = useState<{ machine: number; part: PartName } | null>(null);
  // A second machine of the same kind would only repeat the first one's chain.
  const [first] = machines.value;
  const shown = machines.value.filter((each) => each === first || each.settings.display !== first.settings.display);
  const chains = shown.map((description, index) => {
    const now = throttledFrame.value?.tubes[index]?.status;
    return now ? blocksOf(description, now, index) : [];
  });
  const opened = open && chains[open.machine]?.find(({ part }) => part === open.part);
  return (
    <section class={chains.length > 1 ? 'diagram twin' : 'diagram'} aria-label="Block diagram">
      <div class="chains">
        {chains
          .map((blocks, machine) => (
            <ol key={machine}>
              {blocks.map((block) => (
                <li key={block.part} class={block.isBusy ? 'busy' : undefined}>
                  <button
                    type="button"
                    aria-expanded={block === opened}
                    onClick={() => setOpen(block === opened ? null : { machine, part: block.part })}
                  >
                    {block.title}
                    <small data-part={block.part}>{block.doing}</small>
                  </button>
                </li>
              ))}
            </ol>
          ))
          .reverse()}
      </div>
      {opened && <PartPanel key={opened.title} {...open} title={opened.title} onClose={() => setOpen(null)} />}
    </section>
  );
}
