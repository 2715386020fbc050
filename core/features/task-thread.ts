import { registryOf } from '../engine/registry';
import { serveTasks } from '../engine/threads/serve-tasks';
import { features } from './features';

serveTasks(registryOf(features).tasks);
