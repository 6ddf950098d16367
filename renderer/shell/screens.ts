import type { LucideIcon } from '@lucide/svelte';
import Bookmark from '@lucide/svelte/icons/bookmark';
import Briefcase from '@lucide/svelte/icons/briefcase';
import ChartLine from '@lucide/svelte/icons/chart-line';
import ChartSpline from '@lucide/svelte/icons/chart-spline';
import Clock from '@lucide/svelte/icons/clock';
import FileInput from '@lucide/svelte/icons/file-input';
import FileText from '@lucide/svelte/icons/file-text';
import Settings from '@lucide/svelte/icons/settings';
import ShieldAlert from '@lucide/svelte/icons/shield-alert';
import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
import type { Component } from 'svelte';
import BacktestScreen from '../screens/backtest/BacktestScreen.svelte';
import HistoryScreen from '../screens/history/HistoryScreen.svelte';
import HoldingsScreen from '../screens/holdings/HoldingsScreen.svelte';
import ImportScreen from '../screens/import/ImportScreen.svelte';
import ParameterSetsScreen from '../screens/parameter-sets/ParameterSetsScreen.svelte';
import ReportScreen from '../screens/report/ReportScreen.svelte';
import RiskScreen from '../screens/risk/RiskScreen.svelte';
import SettingsScreen from '../screens/settings/SettingsScreen.svelte';
import SweepsScreen from '../screens/sweeps/SweepsScreen.svelte';
import WhatIfScreen from '../screens/what-if/WhatIfScreen.svelte';
import type { ScreenId } from '../state/navigation.svelte.ts';

export const SCREENS: Record<ScreenId, { title: string; icon: LucideIcon; component: Component }> = {
  'what-if': { title: 'What-if', icon: SlidersHorizontal, component: WhatIfScreen },
  sweeps: { title: 'Sweeps', icon: ChartSpline, component: SweepsScreen },
  risk: { title: 'Risk', icon: ShieldAlert, component: RiskScreen },
  backtest: { title: 'Backtest', icon: ChartLine, component: BacktestScreen },
  report: { title: 'Report', icon: FileText, component: ReportScreen },
  holdings: { title: 'Holdings', icon: Briefcase, component: HoldingsScreen },
  import: { title: 'Import', icon: FileInput, component: ImportScreen },
  'parameter-sets': { title: 'Parameter sets', icon: Bookmark, component: ParameterSetsScreen },
  history: { title: 'History', icon: Clock, component: HistoryScreen },
  settings: { title: 'Settings', icon: Settings, component: SettingsScreen },
};

export const SECTIONS: { title: string; screens: ScreenId[] }[] = [
  { title: 'Decide', screens: ['what-if', 'sweeps'] },
  { title: 'Evidence', screens: ['risk', 'backtest', 'report'] },
  { title: 'Library', screens: ['holdings', 'import', 'parameter-sets', 'history'] },
];
