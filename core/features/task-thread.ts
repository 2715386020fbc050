import '../common/code-cache';
import { registryOf } from '../engine/registry';
import { serveTasks } from '../engine/threads/serve-tasks';
import { simulation } from '../scenario/kind';

// Work waits while a helper starts, so it loads the features only for a task that is not a simulation's.
serveTasks(
  async (name) =>
    simulation.tasks?.find((task) => task.name === name) ??
    registryOf((await import('./features')).features).tasks.get(name),
);
