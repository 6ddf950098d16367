import type { Services } from '../route.ts';

/** The requests whose names start with `evidence.`. */
export const evidenceRoutes: (services: Services) => object = () => ({});
