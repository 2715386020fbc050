import Sigma from '@lucide/svelte/icons/sigma';
import type { Component } from 'svelte';
import { defineWorkspace } from '../../shell/workspace';
import { chooseMethod, createEstimate, likelyData } from './create';
import { itemCommands } from './item-commands';
import { hasForm, methodOf, methods, type Estimate } from './methods';

type View = Promise<{ default: Component<{ item: Estimate }> }>;

export default defineWorkspace<Estimate['spec']>({
  type: 'estimate',
  group: 'Estimates',
  icon: Sigma,
  view(item) {
    const method = methodOf(item.spec.job.kind);
    if (hasForm(method)) return import('./EstimateWorkspace.svelte');
    return (method?.workspace() ?? import('../result/ResultWorkspace.svelte')) as View;
  },
  creators: () => [
    {
      label: 'New estimate…',
      hint: 'Fit an equation, a panel or a system, or find breaks',
      icon: Sigma,
      run: () => chooseMethod(),
    },
  ],
  commands: () =>
    methods.map((method) => ({
      label: `Estimate: ${method.label}`,
      hint: method.suits,
      icon: Sigma,
      run: () => createEstimate(method, likelyData()),
    })),
  itemCommands,
});
