/** Scan tasks of triage, each `(storage, job) => Promise<result>`. */
export const triageTasks = {};
