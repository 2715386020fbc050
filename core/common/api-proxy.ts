/** An object on which `feature.method(…)` becomes `call('feature.method', …)`. */
export function apiProxy<Api extends object, Options>(
  call: (method: string, input: unknown, options?: Options) => Promise<unknown>,
): Api {
  const byName = (get: (name: string) => unknown) => new Proxy({}, { get: (_, name) => get(String(name)) });
  return byName((feature) =>
    feature === 'then'
      ? undefined
      : byName((method) => (input: unknown, options?: Options) => call(`${feature}.${method}`, input, options)),
  ) as Api;
}
