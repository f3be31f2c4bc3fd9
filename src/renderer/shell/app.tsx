import type { JSX } from 'preact';
import { plainChoices, Select } from '../components/fields.js';
import { titleCase } from '../components/parts.js';
import { Arrivals } from './arrivals.js';
import { currentName, enter, shell, WORKSPACES } from './commands.js';
import type { WorkspaceName } from './workspace.js';

export function App(): JSX.Element {
  const name = currentName();
  const { View } = WORKSPACES[name];
  const themes = plainChoices(['system', 'light', 'dark'] as const).map((choice) => ({
    ...choice,
    label: titleCase(choice.value),
  }));
  return (
    <>
      <header class="top">
        <h1>Voronette</h1>
        <nav aria-label="Workspaces">
          {(Object.keys(WORKSPACES) as WorkspaceName[]).map((other) => (
            <button
              key={other}
              aria-current={other === name ? 'page' : undefined}
              onClick={() => enter(other)}
            >
              {titleCase(other)}
            </button>
          ))}
        </nav>
        <Select label="Theme" choices={themes} {...shell.bind('theme')} />
      </header>
      <Arrivals />
      <View key={name} />
    </>
  );
}
