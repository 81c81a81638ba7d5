import type { JSX } from 'preact';
import { loadingCalculation, memoryCalculations } from '../../../../hardware/instruments/memory-calculations.ts';
import { Readout, Section } from '../../kit/sections.tsx';
import { NumberField } from '../../kit/text-field.tsx';
import { ModeSelect } from '../../panels/mode-select.tsx';
import { viewState } from '../../state/project.ts';
import { settings } from '../../state/session/settings.ts';
import { machines } from '../../state/session/state.ts';

const isRate = (rate: unknown): boolean => typeof rate === 'number' && rate >= 1 && rate <= 1e13;
const bitsASecond = viewState('loadRate', 100_000, isRate);

function chooseRate(rate: number): string | null {
  if (!isRate(rate)) return 'Give a rate from 1 to 10¹³ bits a second.';
  bitsASecond.value = rate;
  return null;
}

export function CalculationsTab(): JSX.Element | null {
  const mode = machines.value[0]?.mode;
  if (!mode) return null;
  const { planes, lutBits } = settings.value;
  const question = { width: mode.width, height: mode.height, planes, lutBits };
  const calculations = [
    ...Object.values(memoryCalculations(question)),
    loadingCalculation(question, bitsASecond.value),
  ];
  return (
    <Section>
      <div>
        {calculations.map(({ label, answer, working }) => (
          <div key={label} class="colour-sum">
            <Readout label={label} value={answer} />
            <p>{working}</p>
          </div>
        ))}
      </div>
      <div class="pair">
        <NumberField label="Load at" unit="bits/s" value={bitsASecond.value} onChange={chooseRate} />
        <ModeSelect />
      </div>
    </Section>
  );
}
