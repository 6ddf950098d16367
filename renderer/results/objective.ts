import { formatNumber } from '../../app/api/figures.ts';

/** The objective is a return per period and so is tiny: in basis points it reads as `-3.142 bp`. */
export const BASIS_POINTS = 1e4;

export const formatObjective = (objective: number): string => `${formatNumber(BASIS_POINTS * objective, 3)} bp`;
