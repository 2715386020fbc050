import { createHash } from 'node:crypto';
import type { Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import type { Frame } from '../../data/frame';
import type { RunContext, Task } from '../../job/kind';
import { columnOf, observedSpan } from './columns';
import { estimateModule, type ModuleEstimate, type ModuleRequest } from './estimate-module';
import { fillPath, type FillRequest } from './fill/fill';
import { fillByName } from './fill/names';
import type { Projection } from './fill/projection';
import { resolveOptions, type FillMethod, type WrittenOptions } from './job';
import type { EstimatedModule, Specification } from './specification';

type Request = ModuleRequest | FillRequest;

/** A refusal is an answer here, since an evaluation goes on without the origin that caused it. */
type Answer = { value: ModuleEstimate | Projection } | { refused: string };

/** Nearly all the time goes on these requests, and none depends on another. */
export const searchTask: Task<null, Request, Answer> = {
  name: 'system.search',
  prepare: () => (request) => {
    try {
      return { value: request.type === 'module' ? estimateModule(request) : fillPath(request) };
    } catch (error) {
      if (error instanceof Refusal) return { refused: error.message };
      throw error;
    }
  },
};

/** The search advises options of the kind `selection`, some of which a system lacks. */
const withOwnAdvice = (reason: string): string =>
  reason.replace(/Use (a )?smaller .*/, 'Use fewer lags, a smaller significance for breaks, or a longer sample.');

/** Gives its answer once the work has been done. */
export type Promised<Value> = () => Value;

interface FillOptions {
  method: FillMethod;
  lags: number;
  /** The periods that the path must reach, counted from the frame's first. */
  length: number;
}

interface About {
  /** The same for the requests that differ only in their origin. */
  subject: string;
  /** For the progress bar. */
  doing: string;
  origin?: string;
}

/** Requests that are remembered together: one search, or one variable's searches at all origins of an evaluation. */
interface Batch {
  requests: Request[];
  messages: string[];
  answers?: Answer[];
}

function memoryKey({ requests }: Batch): string {
  const hash = createHash('sha256');
  const text = JSON.stringify(requests, (_, value: unknown) => {
    if (value instanceof Map) return [...value];
    if (!(value instanceof Float64Array)) return value;
    hash.update(value);
    return value.length;
  });
  return `${searchTask.name} ${hash.update(text).digest('base64')}`;
}

/**
 * Collects the searches of a whole job, so that they are spread over the threads in one go. In the window, only those
 * whose data or options have changed are done again.
 */
export class Work {
  private readonly batches = new Map<unknown, Batch>();

  constructor(
    private readonly specification: Specification,
    private readonly options: WrittenOptions,
  ) {}

  private ask<Value>(request: Request, about: About, refusal: (reason: string) => Refusal): Promised<Value> {
    const { origin, subject, doing } = about;
    const id = origin === undefined ? request : subject;
    const batch = this.batches.get(id) ?? { requests: [], messages: [] };
    this.batches.set(id, batch);
    const place = batch.requests.push(request) - 1;
    batch.messages.push(origin === undefined ? doing : `${doing}, with the data up to ${origin}`);
    return () => {
      const answer = batch.answers?.[place];
      if (!answer) throw new Error('The work has not been done yet.');
      if ('refused' in answer) throw refusal(answer.refused);
      return answer.value as Value;
    };
  }

  /** `origin` is given for the estimates of an evaluation. */
  estimate(module: EstimatedModule, frame: Frame, origin?: string): Promised<ModuleEstimate> {
    const { name, inputs, field } = module;
    const columns = new Map([name, ...inputs].map((variable) => [variable, columnOf(frame, variable)]));
    const request: ModuleRequest = {
      type: 'module',
      dependent: name,
      regressors: inputs,
      firstLags: new Map(module.firstLags),
      frame: { timeline: frame.timeline, columns },
      ownRows: module === this.specification.order[0],
      options: resolveOptions(this.options, module.options),
      testExogeneity: origin === undefined,
    };
    return this.ask(
      request,
      { subject: `module ${name}`, doing: `Estimating ${name}`, origin },
      (reason) => new Refusal(`${name} cannot be estimated. ${withOwnAdvice(reason)}`, { field, variable: name }),
    );
  }

  fill(name: string, frame: Frame, { method, lags, length }: FillOptions, origin?: string): Promised<Projection> {
    const column = columnOf(frame, name);
    const { start, end } = observedSpan(column);
    const refusal = (reason: string): Refusal =>
      new Refusal(`The path of ${name} cannot be filled by ${fillByName(method)}. ${reason}`, {
        field: 'forecast.fill',
        variable: name,
      });
    if (start < 0) {
      return () => {
        throw refusal('It has no observations.');
      };
    }
    const values = column.slice(start, end + 1);
    const timeline = { ...frame.timeline, first: frame.timeline.first + start, length: values.length };
    const request: FillRequest = { type: 'fill', values, timeline, method, lags, horizon: length - end - 1 };
    return this.ask(request, { subject: `${method} ${name}`, doing: `Projecting ${name}`, origin }, refusal);
  }

  async run(context: RunContext, progress: Progress): Promise<void> {
    const { memory } = context;
    const open = [...this.batches.values()].flatMap((batch) => {
      const key = memory ? memoryKey(batch) : '';
      batch.answers = memory?.get(key) as Answer[] | undefined;
      return batch.answers ? [] : { batch, key };
    });
    const messages = open.flatMap(({ batch }) => batch.messages);
    const answers = await context.spread(
      searchTask,
      null,
      open.flatMap(({ batch }) => batch.requests),
      (fraction) => progress(fraction, messages[Math.round(fraction * messages.length)]),
    );
    for (const { batch, key } of open) {
      batch.answers = answers.splice(0, batch.requests.length);
      memory?.set(key, batch.answers);
    }
  }
}
