import type { IconNode } from 'lucide';
import { Show, splitProps } from 'solid-js';
import type { JSX } from 'solid-js';
import { Icon } from './icon.tsx';

export interface ButtonProps extends JSX.ButtonHTMLAttributes<HTMLButtonElement> {
  label: string;
  icon?: IconNode;
  look?: 'primary' | 'quiet' | 'danger';
  /** Shows only the icon: always, or where the workbench is narrow. */
  compact?: 'always' | 'narrow';
}

export function Button(props: ButtonProps): JSX.Element {
  const [own, rest] = splitProps(props, ['label', 'icon', 'look', 'compact', 'children']);
  return (
    <button
      type="button"
      class={`button ${own.look ?? (own.compact ? 'quiet' : '')}`}
      data-compact={own.compact}
      aria-label={own.compact ? own.label : undefined}
      title={own.compact ? own.label : undefined}
      {...rest}
    >
      <Show when={own.icon}>{(icon) => <Icon of={icon()} />}</Show>
      <Show when={own.compact !== 'always'}>
        <span class="button-label">{own.label}</span>
      </Show>
      {own.children}
    </button>
  );
}
