import type { Component } from 'svelte';

/** A dialog's component takes `close`, and calls it with its answer or with nothing. */
export interface Closable<Answer = void> {
  close(answer?: Answer): void;
}

export interface OpenDialog {
  component: Component<Closable<unknown>>;
  props: object;
  close(answer?: unknown): void;
}

type AnswerOf<Props extends Closable<never>> = Parameters<Props['close']>[0];

class DialogStack {
  open = $state.raw<OpenDialog[]>([]);
}

export const dialogs = new DialogStack();

/** A dialog that is seldom needed is given as its `import(…)`, so that it loads when it first opens. */
export async function openDialog<Props extends Closable<never>>(
  given: Component<Props> | Promise<{ default: Component<Props> }>,
  props: Omit<Props, 'close'>,
): Promise<AnswerOf<Props> | undefined> {
  const component = given instanceof Promise ? (await given).default : given;
  return new Promise((resolve) => {
    const dialog: OpenDialog = {
      component: component as unknown as OpenDialog['component'],
      props,
      close(answer) {
        dialogs.open = dialogs.open.filter((other) => other !== dialog);
        resolve(answer as AnswerOf<Props> | undefined);
      },
    };
    dialogs.open = [...dialogs.open, dialog];
  });
}

export function closeDialogs(): void {
  for (const dialog of dialogs.open) dialog.close();
}
