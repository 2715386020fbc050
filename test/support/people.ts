import { modelType } from '../../core/features/models/item-type';
import { modelFromSource } from '../../core/model/build';
import { keynes } from '../scenario/toy';
import { testEngine } from './engine';
import { frameOf } from './tables';

/** Someone with a project of their own, which holds a model and its baseline: by default Y = 2.5·(20 + G). */
export async function person(author, { equations = keynes, series = {} } = {}) {
  const { engine, api, project, folder } = await testEngine();
  await api.projects.setPreferences({ preferences: { theme: 'system', labels: 'names', author } });
  const content = modelFromSource(equations, { data: frameOf({ G: 20, Y: 100, C: 70, ...series }) });
  const model = await engine.session((session) =>
    session.edit('Add', (editor) => editor.create(modelType, { name: 'Toy', spec: {}, content })),
  );
  const baseline = await api.scenarios.baselineOf({ model });
  const named = (name) => project.list().find((item) => item.name === name);
  const last = (id, name) => project.content(project.item(id)).frame.columns.get(name).at(-1);

  /** `choices` are by the name of their item. */
  async function request(file, choices = {}) {
    const { token, items } = await api.exchange.open({ file });
    const chosen = items.flatMap(({ id, name }) => (choices[name] ? { theirs: id, action: choices[name] } : []));
    return { token, items: items.map(({ id }) => id), choices: chosen };
  }
  return {
    ...{ engine, api, project, folder, model, baseline, named },
    async scenario(name, steps, parent = baseline) {
      const id = await api.scenarios.branch({ parent, name, steps });
      await api.items.keep({ id });
      return id;
    },
    /** In the last period, against its parent. */
    effect: (name, variable = 'Y') => last(named(name).id, variable) - last(named(name).parent, variable),
    send: async (...ids) => (await api.exchange.send({ ids, fileName: 'sent.ceteris' }))[0],
    plan: async (file, choices) => api.exchange.plan(await request(file, choices)),
    take: async (file, choices) => api.exchange.take(await request(file, choices)),
  };
}
