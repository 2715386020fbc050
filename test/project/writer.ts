// Writes items until it is killed, and prints each one's number once its transaction has been confirmed.
import { writeSync } from 'node:fs';
import { Project } from '../../core/project/project';

const project = new Project(process.argv[2], { create: true });
const fields = { type: 'data', notes: '', position: 0, spec: {}, view: {}, createdAt: '', deletedAt: null };
const origin = {
  number: 1,
  label: '',
  spec: {},
  fingerprint: '',
  inputs: {},
  seed: null,
  appVersion: '0',
  createdAt: '',
};

for (let n = project.items().length; ; n++) {
  project.edit('Add', (writer) => {
    const content = writer.store([0, 1, 2].map((part) => new Float64Array(600).fill(3 * n + part)));
    writer.add({ ...fields, name: String(n), revisions: [writer.addRevision({ ...origin, content })] });
  });
  writeSync(1, `${n}\n`);
}
