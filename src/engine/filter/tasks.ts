/** Scan tasks of the filter, each `(storage, job) => Promise<result>`. */
export const filterTasks = {};
