import { expect, test, vi } from 'vitest';
import { simulate } from '../scenario/toy';

test.each(['newton', 'gaussSeidel'])('no name, label or flag reaches the code compiled for %s', async (method) => {
  const [{ Module }, compiled] = [WebAssembly, []];
  const compile = vi.spyOn(WebAssembly, 'Module').mockImplementation(function (bytes) {
    compiled.push(Buffer.from(bytes).toString('latin1'));
    return new Module(bytes);
  });
  try {
    // Each method has a model of its own, since compiled code is cached.
    const equations = `FRML secretLabel <secret ${method}> __proto__ = 0.5*constructor + secretName $ # secret note
      FRML <"); globalThis.ran = 1; //> constructor = 0.5*__proto__ $`;
    const outputs = { levels: { type: 'table', variables: '__proto__', datatype: 'level' } };
    const result = await simulate(equations, { SECRETNAME: 3 }, { outputs, solver: { method } });
    expect(result.outputs.levels.__PROTO__[2025]).toBeCloseTo(4, 4);

    expect(compiled).not.toEqual([]);
    expect(compiled.join()).not.toMatch(/secret|proto|constructor|globalThis/i);
  } finally {
    compile.mockRestore();
  }
});
