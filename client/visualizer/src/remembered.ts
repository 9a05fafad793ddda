/** Keeps a value in the browser's storage, or only in memory where the user has forbidden that. */
export function remembered(storage: "localStorage" | "sessionStorage", name: string) {
  const key = `sudokutrace.${name}`;
  let value = attempt(() => window[storage].getItem(key)) ?? "";
  return {
    get: () => value,
    set(next: string): void {
      value = next;
      attempt(() => window[storage].setItem(key, next));
    },
  };
}

function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
