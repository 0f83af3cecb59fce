import type { ComponentChildren } from 'preact';

export function Section({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <section class="section stack" aria-label={title}>
      <h3>{title}</h3>
      {children}
    </section>
  );
}
