import './no-eval';
import '@fontsource-variable/inter';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import { mount } from 'svelte';
import App from './shell/App.svelte';
import type { Workspace } from './shell/workspace';
import { workspaces } from './shell/workspaces';

workspaces.push(
  ...Object.values(import.meta.glob<Workspace>('./workspaces/*/index.ts', { eager: true, import: 'default' })),
);

mount(App, { target: document.body });
