// Runs the jobs of a folder's jobs.json in turn, and prints for each how it ended and what it cost.
const path = require('node:path');
const { run } = require('../../dist/node/index.cjs');

async function main(folder) {
  for (const [name, job] of require(path.join(folder, 'jobs.json'))) {
    const before = process.cpuUsage();
    const outcome = await run(job, { folder }).then(() => 'An answer', String);
    const seconds = process.cpuUsage(before).user / 1e6;
    console.log(JSON.stringify([name, { outcome, seconds, megabytes: process.resourceUsage().maxRSS / 1024 }]));
  }
}
main(process.argv[2]);
