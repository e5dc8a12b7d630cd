// The small parts that VS Code's own views are made of.

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { usePreference } from "./remembered";

export function Icon({ name }: { name: string }) {
  return <i class={`codicon codicon-${name}`} aria-hidden="true" />;
}

interface IconButtonProps {
  icon: string;
  label: string;
  pressed?: boolean;
  disabled?: boolean;
  onClick: () => void;
}

export function IconButton({ icon, label, pressed, disabled, onClick }: IconButtonProps) {
  return (
    <button class="icon" title={label} aria-label={label} aria-pressed={pressed} disabled={disabled} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}

export function Toggle(props: { pressed: boolean; title?: string; onClick: () => void; children: ComponentChildren }) {
  return (
    <button class="toggle" aria-pressed={props.pressed} title={props.title} onClick={props.onClick}>
      {props.children}
    </button>
  );
}

/** A collapsed section is not drawn, and so asks the adapter for nothing. */
export function Section(props: { title: string; collapsed?: boolean; children: ComponentChildren }) {
  const [open, setOpen] = usePreference(`open ${props.title}`, !props.collapsed);
  return (
    <section aria-label={props.title}>
      <h2>
        <button aria-expanded={open} onClick={() => setOpen(!open)}>
          <Icon name={open ? "chevron-down" : "chevron-right"} />
          {props.title}
        </button>
      </h2>
      {open && <div class="content">{props.children}</div>}
    </section>
  );
}

interface NumberFieldProps {
  label: string;
  value: number;
  min: number;
  max?: number;
  onChange: (value: number) => void;
}

/** What is being typed stays as it is while the page is redrawn around it. A value out of range is not taken. */
export function NumberField({ label, value, min, max, onChange }: NumberFieldProps) {
  const [draft, setDraft] = useState<string>();
  return (
    <input
      type="number"
      aria-label={label}
      required
      step="any"
      min={min}
      max={max}
      value={draft ?? value}
      onInput={({ currentTarget }) => setDraft(currentTarget.value)}
      onChange={({ currentTarget }) => currentTarget.checkValidity() && onChange(currentTarget.valueAsNumber)}
      onBlur={() => setDraft(undefined)}
    />
  );
}
