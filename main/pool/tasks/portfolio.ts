import { optimize } from '../../../app/portfolio/optimize.ts';
import type { PortfolioTasks } from '../../../app/portfolio/tasks.ts';

export const tasks: PortfolioTasks = {
  'portfolio.optimize': ({ inputs, parameters }, control) => optimize(inputs, parameters, control),
};
