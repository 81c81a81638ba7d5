import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Icon } from '../kit/icon.tsx';
import { formatCount } from '../kit/number-format.ts';
import { Note } from '../kit/sections.tsx';
import { replaceExperiment } from '../state/navigation.ts';
import { WORKSPACE_TITLES } from '../state/workspaces.ts';
import { asOwn, isOpenRecord } from './open-records.ts';
import { deleteUnused, experimentOfRecord, ownRecords } from './store/database.ts';
import { reportStoreFault, storeFault } from './store/fault.ts';
import type { ExperimentRecord } from './store/record.ts';
import { discard, saveNow } from './store/saver.ts';

const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** A program is known by its first line, which is most often a comment that says what it is. */
function titleOf({ workspace, experiment: { program } }: ExperimentRecord): string {
  const first = /[^\s;/].{0,80}/.exec(program.slice(0, 400).replace(/^(;.*)\n;/, '$1'))?.[0];
  return first ?? (workspace === 'algorithms' ? 'An exercise' : 'An empty program');
}

function detailsOf({ workspace, savedAtMs, experiment: { program, settings } }: ExperimentRecord): string {
  const lines = program.trimEnd().split('\n').length;
  const chosen = Object.entries(settings).filter(([, value]) => typeof value !== 'object');
  return [
    WORKSPACE_TITLES[workspace],
    WHEN.format(savedAtMs),
    ...(program ? [`${formatCount(lines)} ${lines === 1 ? 'line' : 'lines'}`] : []),
    ...chosen.slice(0, 3).map(([name, value]) => `${name}=${value}`),
  ].join(' · ');
}

interface RowProps {
  /** The newest record comes first, and its older copies follow. */
  readonly copies: readonly ExperimentRecord[];
  readonly onOpen: (record: ExperimentRecord) => void;
  readonly onDelete: (copies: readonly ExperimentRecord[]) => void;
}

function Row({ copies, onOpen, onDelete }: RowProps): JSX.Element {
  const [isAsking, setAsking] = useState(false);
  const [record] = copies;
  return (
    <li>
      <button type="button" class="files-work" onClick={() => onOpen(record)}>
        <span>{titleOf(record)}</span>
        <span class="hint">{detailsOf(record)}</span>
      </button>
      {copies.some(({ id }) => isOpenRecord(id)) ? (
        <span class="files-current">In use</span>
      ) : (
        <button
          type="button"
          class={isAsking ? 'button' : 'button quiet'}
          aria-label={isAsking ? undefined : `Delete ${titleOf(record)}`}
          onClick={() => (isAsking ? onDelete(copies) : setAsking(true))}
          onBlur={() => setAsking(false)}
        >
          {isAsking ? 'Delete for good' : <Icon name="close" />}
        </button>
      )}
    </li>
  );
}

export function EarlierWork(): JSX.Element {
  const [records, setRecords] = useState<ExperimentRecord[][] | null>(null);
  const [refusal, setRefusal] = useState<string | null>(null);
  const list = (): Promise<void> => saveNow().then(ownRecords).then(setRecords, reportStoreFault);
  useEffect(() => void list(), []);
  const open = (record: ExperimentRecord): void =>
    void experimentOfRecord(record).then(
      (experiment) => replaceExperiment(asOwn(experiment), record.workspace),
      (error: Error) => setRefusal(error.message),
    );
  const remove = (copies: readonly ExperimentRecord[]): void =>
    void discard(copies).then(deleteUnused).then(list, reportStoreFault);
  const fault = refusal ?? storeFault.value;
  return (
    <div class="files-part">
      <h3 class="eyebrow">Your work in this browser</h3>
      {fault && <Note kind="error">{fault}</Note>}
      {records?.length === 0 && <p class="hint">Nothing yet. Whatever you write, change or open is kept here.</p>}
      {records && records.length > 0 && (
        <ul class="files-works">
          {records.map((copies) => (
            <Row key={copies[0].id} copies={copies} onOpen={open} onDelete={remove} />
          ))}
        </ul>
      )}
    </div>
  );
}
