import { effect } from '@preact/signals';
import { render } from 'preact';
import { App } from './shell/app.js';
import { listen, shell } from './shell/commands.js';

effect(() => void (document.documentElement.dataset.theme = shell.value.theme));
render(<App />, document.getElementById('app') ?? document.body);
listen();
