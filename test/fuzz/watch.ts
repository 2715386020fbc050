/** One target's process. A thread tries the inputs, and the main thread stops it if it hangs or fills the memory. */
import { openSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import path from 'node:path';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { Refusal } from '../../core/common/refusal';
import { createRandom } from '../../core/numeric/random';
import { mutated } from './mutate';
import { targets } from './targets';

// Processor time, so that a busy machine makes no findings.
const mostSeconds = 5;
const mostMegabytes = 1000;
const mostInputs = 400;

const processorSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

async function tryInputs({ name, seed, current, tried }) {
  const target = await targets.get(name)();
  const inputs = target.seeds();
  const outcomes = new Set();
  const file = openSync(current, 'w');
  for (;;) {
    const input = mutated(target, inputs, createRandom(seed, tried[0]));
    tried[1] = writeSync(file, input, 0, target.form === 'bytes' ? 'latin1' : 'utf8');
    tried[0]++;
    let outcome = `answer ${input.length % 50}`;
    try {
      await target.run(input);
    } catch (error) {
      const fault = !(error instanceof Refusal);
      outcome = fault ? String(error?.stack).replace(/: .*/, '').split('\n', 2).join() : error.message;
      outcome = outcome.slice(0, 300).replace(fault ? /$/ : /".*"|[^a-z]/g, '');
      if (fault && !outcomes.has(outcome)) {
        parentPort.postMessage({ what: String(error?.stack), input: readFileSync(current).subarray(0, tried[1]) });
        outcomes.add(outcome);
      }
    }
    // An input that ends in a new way has probably reached new code, and is worth changing further.
    if (!outcomes.has(outcome) && input.length < 30_000 && inputs.length < mostInputs) {
      outcomes.add(outcome);
      if (outcome.startsWith('answer') || outcomes.size % 3 === 0) inputs.push(input);
    }
  }
}

function watch({ name, seed, seconds, folder }) {
  const current = path.join(folder, `${name}.current`);
  // How many inputs have been begun, and the length of the last.
  const tried = new Int32Array(new SharedArrayBuffer(8));
  let [findings, worker, seen, since] = [0, undefined, 0, Infinity];
  // A thread that was stopped may not give its memory back.
  let memoryAtStart = 0;

  function record({ what, input }) {
    const file = path.join(folder, `${name}-${++findings}`);
    writeFileSync(file, input);
    console.log(
      `${file}: ${what
        .split('\n', 4)
        .map((line) => line.slice(0, 200))
        .join('\n')}`,
    );
  }
  function start() {
    memoryAtStart = process.memoryUsage.rss();
    const resourceLimits = { maxOldGenerationSizeMb: mostMegabytes, stackSizeMb: 1 };
    worker = new Worker(import.meta.filename, { workerData: { name, seed, current, tried }, resourceLimits });
    worker.on('message', record).on('error', (error) => restart(error.stack));
  }
  async function restart(what) {
    since = Infinity;
    record({ what, input: readFileSync(current).subarray(0, tried[1]) });
    await worker.terminate();
    seen = tried[0];
    start();
  }

  start();
  setInterval(() => {
    if (processorSeconds() > seconds) {
      const row = { target: name, inputs: tried[0], seconds: Number(processorSeconds().toFixed(1)), findings };
      process.send(row, () => process.exit());
    } else if (tried[0] !== seen) [seen, since] = [tried[0], processorSeconds()];
    else if (processorSeconds() - since > mostSeconds) restart(`No end after ${mostSeconds} s.`);
    else if (since < Infinity && process.memoryUsage.rss() - memoryAtStart > mostMegabytes * 1e6)
      restart('Runaway memory.');
  }, 500);
}

if (isMainThread) watch(JSON.parse(process.argv[2]));
else tryInputs(workerData);
