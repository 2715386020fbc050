import { parentPort, workerData } from 'node:worker_threads';
import { throttled } from '../common/progress';
import { replyOf } from '../common/reply';
import { runHere, type ScriptMessage } from './script-job';

const post = (message: ScriptMessage): void => parentPort?.postMessage(message);

void replyOf(() =>
  runHere(
    workerData,
    throttled((...report) => post(report), 50),
  ),
).then(post);
