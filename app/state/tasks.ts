import { create } from 'zustand';

/** Most work ends before it would be worth showing. */
const QUIET_MS = 600;

export interface Task {
  readonly label: string;
  readonly cancel?: () => void;
  /** From 0 to 1, if it is known. */
  readonly fraction?: number;
}

/** Long work in progress, which the page shows, with a button if it can be cancelled. */
export const useTasks = create<{ tasks: Readonly<Record<number, Task>> }>(() => ({ tasks: {} }));

let count = 0;

export function showTask(label: string, cancel?: () => void) {
  const id = count++;
  let task: Task = { label, cancel };
  const publish = () => useTasks.setState(({ tasks }) => ({ tasks: { ...tasks, [id]: task } }));
  const isShown = () => id in useTasks.getState().tasks;
  const timer = setTimeout(publish, QUIET_MS);
  return {
    advance(fraction: number) {
      task = { ...task, fraction };
      if (isShown()) publish();
    },
    end() {
      clearTimeout(timer);
      if (isShown()) useTasks.setState(({ tasks: { [id]: ended, ...tasks } }) => ({ tasks }));
    },
  };
}
