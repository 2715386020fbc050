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
export function runOurs(job, { repeat = 0 } = {}) {
  const words = (file) => ['--import', reportPeak, launcher, 'run', file, '--repeat', String(repeat)];
  const { wallMs, result, stderr } = runCommand(process.execPath, words, job);
  return { ...result.timing, wallMs, peakMb: Number([...stderr.matchAll(/peak (\d+)/g)].at(-1)[1]) / 1024, result };
}

/**
 * The `timing` of a peer on the same job, or nothing where it is not installed. `CETERIS_PEERS` is a folder of
 * programs named modelflow, gets, getspanel, osem, orthopanels and phtt, which take a job's file.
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
