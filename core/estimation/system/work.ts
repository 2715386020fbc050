import type { Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import type { Frame } from '../../data/frame';
import type { RunContext, Task } from '../../job/kind';
import { columnOf, observedSpan } from './columns';
import { estimateModule, type ModuleEstimate, type ModuleRequest } from './estimate-module';
import { fillPath, type FillRequest } from './fill/fill';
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

/** Gives its answer once the work has been done. */
export type Promised<Value> = () => Value;

export interface FillOptions {
  method: FillMethod;
  lags: number;
  /** The periods that the path must reach, counted from the frame's first. */
  length: number;
}

/** Collects the searches of a whole job, so that they are spread over the threads in one go. */
export class Work {
  private readonly requests: Request[] = [];
  private readonly messages: string[] = [];
  private answers: Answer[] = [];

  constructor(
    private readonly specification: Specification,
    private readonly options: WrittenOptions,
  ) {}

  private ask<Value>(request: Request, message: string, refusal: (reason: string) => Refusal): Promised<Value> {
    const place = this.requests.push(request) - 1;
    this.messages.push(message);
    return () => {
      const answer = this.answers[place];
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
      frame: { timeline: frame.timeline, columns },
      ownRows: module === this.specification.order[0],
      options: resolveOptions(this.options, module.options),
      testExogeneity: origin === undefined,
    };
    return this.ask(
      request,
      origin ? `Evaluating from ${origin}` : `Estimating ${name}${inputs.length > 0 ? ` = ${inputs.join(' + ')}` : ''}`,
      (reason) => new Refusal(`${name} cannot be estimated. ${reason}`, { field, variable: name }),
    );
  }

  fill(name: string, frame: Frame, { method, lags, length }: FillOptions, origin?: string): Promised<Projection> {
    const column = columnOf(frame, name);
    const { start, end } = observedSpan(column);
    const refusal = (reason: string): Refusal =>
      new Refusal(`The path of ${name} cannot be filled by "${method}". ${reason}`, {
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
    return this.ask(request, origin ? `Evaluating from ${origin}` : `Projecting ${name}`, refusal);
  }

  async run(context: RunContext, progress: Progress): Promise<void> {
    const { requests, messages } = this;
    this.answers = await context.spread(searchTask, null, requests, (fraction) =>
      progress(fraction, messages[Math.min(messages.length - 1, Math.round(fraction * messages.length))]),
    );
  }
}
