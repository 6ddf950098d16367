import { MediaQuery } from 'svelte/reactivity';

type Choice = 'system' | 'light' | 'dark';

const systemIsDark = new MediaQuery('prefers-color-scheme: dark');

class Theme {
  choice = $state<Choice>('system');
  readonly shown = $derived(this.choice === 'system' ? (systemIsDark.current ? 'dark' : 'light') : this.choice);
}

export const theme = new Theme();
