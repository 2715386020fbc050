import path from 'node:path';
import { onTestFinished } from 'vitest';
import { Project } from '../../core/project/project';
import { scratchFolder } from '../support/paths';

export function opened(file = path.join(scratchFolder(), 'test.ceteris'), options = { create: true }) {
  const project = new Project(file, options);
  onTestFinished(() => project.close());
  return project;
}

const revisionFields = { number: 1, label: '', spec: {}, fingerprint: '', inputs: {}, seed: null, appVersion: '0' };

export const addItem = (project, name, content) =>
  project.edit(`Add ${name}`, (writer) => {
    const revision = writer.addRevision({ ...revisionFields, content: writer.store(content), createdAt: '' });
    const fields = { type: 'data', notes: '', position: 0, spec: {}, view: {}, createdAt: '', deletedAt: null };
    return writer.add({ ...fields, name, revisions: [revision] });
  });

export const contentsOf = (project) =>
  Object.fromEntries(project.items().map(({ item, revision }) => [item.name, project.read(revision.content)]));
