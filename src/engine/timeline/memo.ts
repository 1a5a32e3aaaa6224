/** Keeps the latest result of each of some computations, for as long as what it depends on stays the same. */
export class Memo {
  private readonly results = new Map<string, { dependencies: unknown[]; value: unknown }>();

  get<Value>(name: string, dependencies: unknown[], compute: () => Value): Value {
    const known = this.results.get(name);
    if (known?.dependencies.every((each, at) => each === dependencies[at])) return known.value as Value;
    this.results.delete(name);
    const value = compute();
    this.results.set(name, { dependencies, value });
    return value;
  }
}
