import type { RunnerTask } from 'vitest';

/** The tests under `task` that `-t` has left to run, each as the names of its suites and its own, joined by ` > `. */
export function selectedTests(task: Readonly<RunnerTask>, prefix = ''): string[] {
  if (task.type !== 'suite') return [];
  return task.tasks
    .filter(({ mode }) => mode !== 'skip')
    .flatMap((child) =>
      child.type === 'test' ? prefix + child.name : selectedTests(child, `${prefix}${child.name} > `),
    );
}
