import { registryOf } from '../engine/registry';
import { serveChores } from '../engine/threads/serve-chores';
import { features } from './features';

serveChores(registryOf(features).chores);
