import type { Services } from '../route.ts';

/** The requests whose names start with `import.`. */
export const importRoutes: (services: Services) => object = () => ({});
