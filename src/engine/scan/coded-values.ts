/** A value for each of a list of records: `values[codes[i]]`. Code 0 stands for no value. */
export interface CodedValues {
  codes: Uint32Array;
  values: string[];
}

/** Beyond this, the values of a field no longer fit comfortably in memory. */
const MAX_DISTINCT_VALUES = 2_000_000;

export class ValueCoder implements CodedValues {
  readonly codes: Uint32Array;
  readonly values = [''];
  private readonly known = new Map<string, number>();

  constructor(count: number) {
    this.codes = new Uint32Array(count);
  }

  codeOf(value: string): number {
    let code = this.known.get(value);
    if (code === undefined) {
      if (this.values.length > MAX_DISTINCT_VALUES) {
        throw new RangeError('There are more than 2,000,000 different values. Narrow the filter first.');
      }
      this.known.set(value, (code = this.values.push(value) - 1));
    }
    return code;
  }
}
