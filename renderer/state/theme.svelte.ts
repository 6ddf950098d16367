import { MediaQuery } from 'svelte/reactivity';

export const THEMES = ['system', 'light', 'dark'] as const;
type Choice = (typeof THEMES)[number];

const systemIsDark = new MediaQuery('prefers-color-scheme: dark');

class Theme {
  choice = $state<Choice>('system');
  readonly shown = $derived(this.choice === 'system' ? (systemIsDark.current ? 'dark' : 'light') : this.choice);
}

export const theme = new Theme();
