/** The tasks whose names start with `import.`. */
export const tasks = {};
