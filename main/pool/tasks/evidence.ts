/** The tasks whose names start with `evidence.`. */
export const tasks = {};
