import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Cancelled } from '../../core/common/refusal';
import { WorkerPool } from '../../core/engine/threads/worker-pool';
import { scratchFolder } from '../support/paths';

// A thread that speaks the pool's protocol, and misbehaves on request.
const script = `
  const { parentPort, threadId } = require('node:worker_threads');
  parentPort.on('message', ({ i, a: [name, , cancelled] }) => {
    parentPort.postMessage({ t: 'q', m: 'progress', a: [0.5] });
    if (name === 'die') process.exit(1);
    while (name === 'hang' || (name === 'wait' && !Atomics.load(cancelled, 0)));
    parentPort.postMessage({ t: 's', i, r: { value: threadId } });
  });`;

function newPool() {
  const folder = scratchFolder();
  writeFileSync(path.join(folder, 'chore-thread.cjs'), script);
  const pool = new WorkerPool(folder);
  onTestFinished(() => pool.stop());
  return (name, { cancel = false } = {}) => {
    const controller = new AbortController();
    return pool.run(name, {}, controller.signal, { progress: () => cancel && controller.abort() });
  };
}

test('a thread that dies fails its own job in a sentence, and the next job runs', async () => {
  const run = newPool();
  await expect(run('die')).rejects.toThrow(/stopped unexpectedly. The project is as it was/);
  expect(await run('answer')).toBeGreaterThan(0);
});

test('a cancelled job keeps its thread if it stops, and loses it if it hangs', async () => {
  const run = newPool();
  const thread = await run('answer');
  await expect(run('wait', { cancel: true })).rejects.toThrow(Cancelled);
  expect(await run('answer')).toBe(thread);
  await expect(run('hang', { cancel: true })).rejects.toThrow(Cancelled);
  expect(await run('answer')).not.toBe(thread);
});

test('more jobs than threads wait their turn', async () => {
  const run = newPool();
  const threads = await Promise.all(Array.from({ length: 20 }, () => run('answer')));
  expect(new Set(threads).size).toBeLessThanOrEqual(6);
});
