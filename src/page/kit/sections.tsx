import './sections.css';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';

export function Section({ title, children }: { title?: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="section">
      {title && <h2 class="eyebrow">{title}</h2>}
      {children}
    </div>
  );
}

/** This is a section that can be folded. Its contents exist only while it is open, so they cost nothing until then. */
export function More({ title = 'More', children }: { title?: string; children: ComponentChildren }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const element = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    if (isOpen) element.current?.scrollIntoView({ block: 'nearest' });
  }, [isOpen]);
  return (
    <details ref={element} class="more" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary class="eyebrow">{title}</summary>
      {isOpen && <div class="section">{children}</div>}
    </details>
  );
}

interface ReadoutProps {
  readonly label: string;
  readonly value: ComponentChildren;
  /** The working is shown when the readout is opened. */
  readonly calculation?: ComponentChildren;
}

export function Readout({ label, value, calculation }: ReadoutProps): JSX.Element {
  const line = (
    <>
      <span class="readout-label">{label}</span>
      <span class="readout-value">{value}</span>
    </>
  );
  if (!calculation) return <div class="readout readout-line">{line}</div>;
  return (
    <details class="readout">
      <summary class="readout-line" title="Show the working">
        {line}
      </summary>
      <p class="readout-sum mono">{calculation}</p>
    </details>
  );
}

/** Shows an explanation, a warning or an error beside the thing that it is about. */
export function Note({
  kind = 'info',
  children,
}: {
  kind?: 'info' | 'warn' | 'error';
  children: ComponentChildren;
}): JSX.Element {
  return <div class={`note ${kind}`}>{children}</div>;
}
