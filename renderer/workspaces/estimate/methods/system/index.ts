import { referenceTo } from '../../../../../core/data/reference';
import { label } from '../../../../../core/estimation/system/job';
import { api } from '../../../../engine/api';
import { showItem } from '../../../../services/place.svelte';
import { defineMethod } from '../../method';

export default defineMethod({
  kind: 'system',
  label,
  suits: 'Say what depends on what. Each equation is found, tested and forecast for you.',
  order: 30,
  gives: 'equations with breaks',
  namePrefix: 'System on',
  help: 'systems',
  async create(data) {
    const job = { kind: 'system', data: data ? [referenceTo(data)] : [], modules: [], forecast: {} };
    showItem(await api.estimates.create({ name: 'Module system', job }));
  },
  workspace: () => import('./SystemWorkspace.svelte'),
});
