import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { launcher, reference, scratchFolder } from '../support/paths';

/** A reference case's job, with its paths made absolute. */
export function referenceJob(name) {
  const file = reference(`cases/${name}.json`);
  const anchor = (_, value) =>
    typeof value === 'string' && value.startsWith('../') ? path.resolve(file, '..', value) : value;
  return JSON.parse(readFileSync(file, 'utf8'), anchor).job;
}

function runCommand(command, words, job) {
  const file = path.join(scratchFolder(), 'job.json');
  writeFileSync(file, JSON.stringify(job));
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(command, words(file), { encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(stderr);
  return { wallMs: performance.now() - started, result: JSON.parse(stdout), stderr };
}

const reportPeak = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;

/** Runs a job through the built command line. Gives its `timing`, the whole process's time, and its peak memory. */
export function runOurs(job, { repeat = 0, program = launcher } = {}) {
  const words = (file) => ['--import', reportPeak, program, 'run', file, '--repeat', String(repeat)];
  const { wallMs, result, stderr } = runCommand(process.execPath, words, job);
  return { ...result.timing, wallMs, peakMb: Number([...stderr.matchAll(/peak (\d+)/g)].at(-1)[1]) / 1024, result };
}

/**
 * The `timing` of a peer on the same job, or nothing where it is not installed. `CETERIS_PEERS` is a folder of
 * programs named modelflow, dynare, bimets, gets, getspanel, osem, orthopanels and phtt, which take a job's file.
 */
export function runPeer(name, job) {
  const program = path.join(process.env.CETERIS_PEERS ?? '', name);
  if (!process.env.CETERIS_PEERS || !existsSync(program)) return undefined;
  return runCommand(program, (file) => [file], job).result.timing;
}

/** Linux alone tells another process's peak. */
export function peakMegabytes(pid) {
  const status = `/proc/${pid}/status`;
  return existsSync(status) ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))[1]) / 1024 : undefined;
}

export const median = (values) => {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
};

/** A slow peer is not started again after this long. */
const patienceMs = 40_000;

/** For each of `runs`, the median of each figure over five fresh processes. They take turns, so that all meet the same noise. */
export function medians(...runs) {
  const [samples, spentMs] = [runs.map(() => []), runs.map(() => 0)];
  for (let round = 0; round < 5; round++) {
    runs.forEach((run, i) => {
      const started = performance.now();
      const sample = spentMs[i] < patienceMs && run();
      if (sample) samples[i].push(sample);
      spentMs[i] += performance.now() - started;
    });
  }
  return samples.map((found) => {
    const keys = Object.keys(found[0] ?? {}).filter((key) => typeof found[0][key] === 'number');
    const figures = keys.map((key) => [key, median(found.map((sample) => sample[key]))]);
    return { ...Object.fromEntries(figures), processes: found.length };
  });
}

/** As `runOurs`, with the built checkout of an earlier version that `CETERIS_RELEASE` names, if it names one. */
export function runRelease(job, options = {}) {
  const folder = process.env.CETERIS_RELEASE;
  return folder && runOurs(job, { ...options, program: path.join(folder, 'bin/ceteris.cjs') });
}

const rounded = (value) => Number(value.toPrecision(3)).toLocaleString('en-GB');

function print(name, figures, target, met) {
  const verdict = met === undefined ? 'not judged' : met ? 'met' : 'MISSED';
  process.stdout.write(`| ${name} | ${figures} | ${target} | ${verdict} |\n`);
}

/** A line for a figure that should stay under a limit. A miss is printed, and fails nothing. */
export function reportLimit(name, value, unit, limit) {
  print(
    name,
    `${rounded(value)} ${unit}`,
    limit ? `under ${rounded(limit)} ${unit}` : '',
    limit ? value < limit : undefined,
  );
}

/** A line for a time beside the peer's, which should be at least `times` as long. */
export function reportSpeedUp(name, ms, peerMs, times) {
  const beside = peerMs ? `peer ${rounded(peerMs)} ms: ${rounded(peerMs / ms)}×` : 'peer not run';
  print(name, `${rounded(ms)} ms; ${beside}`, `${rounded(times)}×`, peerMs ? peerMs / ms >= times : undefined);
}

/** A line for a figure that should be at most `share` of the release's. */
export function reportBesideRelease(name, value, released, unit, share = 1) {
  const beside = released ? `release ${rounded(released)} ${unit}: ${rounded(value / released)}` : 'release not run';
  print(
    name,
    `${rounded(value)} ${unit}; ${beside}`,
    `at most ${share}`,
    released ? value <= share * released : undefined,
  );
}
