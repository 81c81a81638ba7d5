import type { ComponentProps, JSX } from 'preact';
import { Icon } from '../../kit/icon.tsx';

interface IconButtonProps {
  readonly icon: ComponentProps<typeof Icon>['name'];
  readonly label: string;
  /** This key does the same as the button. */
  readonly shortcut?: string;
  readonly look?: string;
  readonly onClick: () => void;
}

export function IconButton({ icon, label, shortcut, look = 'quiet', onClick }: IconButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class={`button ${look}`}
      aria-label={label}
      title={shortcut ? `${label} (${shortcut})` : label}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
