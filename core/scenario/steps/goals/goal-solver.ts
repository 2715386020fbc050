import { ignoreProgress, type Progress } from '../../../common/progress';
import { Refusal } from '../../../common/refusal';
import { listInWords } from '../../../common/words';
import type { Frame } from '../../../data/frame';
import { fixSwitchName } from '../../../model/companions';
import { labelledName } from '../../../model/facts/facts';
import { predecessors } from '../../../model/graph';
import type { Model } from '../../../model/model';
import { Simulator } from '../../../model/solve/simulator';
import type { SolveLog } from '../../../model/solve/solve';
import { indexesIn } from '../../periods';
import { modelOf, type Setup } from '../../setup';
import { groupsOf, measured, type Goal, type Move, type Strain } from './goal';
import { fixedAtOutturns, released, type Holds } from './holds';
import { leastChange } from './least-change';
import { newton } from './newton';
import { largest, norm, type Found, type Search } from './search';
import { missesOf, type Unknown } from './trials';

export interface Seeking extends Search {
  /** Whether there is one instrument for each target, so that none needs a σ. */
  square?: boolean;
}

interface Settings {
  /** The first period in which the frame may be no solution. */
  from?: number;
  tolerance?: number;
  scenario?: string;
  parent?: Frame;
  progress?: Progress;
}

const meeting: Search = { tolerance: 1e-9, maxIterations: 100 };

/** Solves a frame from its first period to its last, keeping to outturns and reaching goals on the way. */
export class GoalSolver {
  readonly simulator: Simulator;
  /** What the goals needed, and what the outturns of identities did. */
  readonly moves = { sought: new Array<Move>(), met: new Array<Move>() };
  readonly strains = new Map<Goal, Strain>();
  log?: SolveLog;
  private readonly model: Model;
  private readonly allAtOnce: boolean;
  private solvedUntil: number;

  constructor(
    private readonly setup: Setup,
    private readonly frame: Frame,
    private readonly holds: Holds,
    private readonly settings: Settings = {},
  ) {
    const { window, options } = setup;
    const fixed = fixedAtOutturns(modelOf(setup), frame, holds);
    const tolerance = Math.max(1e-13, Math.min(options.tolerance, settings.tolerance ?? 1e-12));
    const precise = { ...options, tolerance, maxIterations: Math.max(options.maxIterations, 1000) };
    this.model = fixed.model;
    // With leads, a later amount moves earlier periods too.
    this.allAtOnce = this.model.maxLead > 0;
    this.simulator = new Simulator(this.model, fixed.frame, window, precise, {
      scenario: settings.scenario,
      parent: settings.parent,
    });
    this.solvedUntil = Math.max(window.start, settings.from ?? window.start) - 1;
  }

  /** Reaches the goals in order of time, or all together. The first that cannot be reached is refused. */
  reach(goals: readonly Goal[], seeking: Seeking, together = false, after: (group: Goal[]) => void = () => {}): void {
    const groups = groupsOf(goals, together || this.allAtOnce);
    groups.forEach((group, done) => {
      const tell = () =>
        (this.settings.progress ?? ignoreProgress)(done / groups.length, `Seeking the goal of ${group[0].period}`);
      // With leads, meeting the outturns again moves the goals, so the two take turns.
      for (
        let round = 0;
        round === 0 || (this.allAtOnce && round < 30 && !this.hits(group, seeking.tolerance));
        round++
      ) {
        if (!this.allAtOnce) this.solveUntil(Math.min(...group.map(({ moving }) => moving.start)) - 1);
        const found = this.search(group, seeking, this.moves.sought, tell);
        if ('fault' in found) throw this.refusalOf(group, found);
        if (this.allAtOnce) this.meet(this.holds.met);
      }
      after(group);
    });
  }

  hits(goals: readonly Goal[], tolerance: number): boolean {
    const read = (name: string, t: number): number => this.simulator.get(name, t);
    return goals.every(
      ({ measure, span, target }) =>
        Math.abs(measured(measure, span, read) - target) <= 10 * tolerance * Math.max(1, Math.abs(target)),
    );
  }

  /** Solves what is left of the window. */
  solved(): Frame {
    this.solveUntil(this.setup.window.end);
    return this.asItStands();
  }

  /** The frame, of which later periods may still have to be solved. */
  asItStands(): Frame {
    return released(modelOf(this.setup), this.simulator.toFrame(), this.frame, this.holds);
  }

  private solveUntil(last: number): void {
    const from = this.allAtOnce ? -Infinity : this.solvedUntil;
    const due = this.holds.met.filter(({ span }) => span.start > from && span.start <= last);
    for (const group of groupsOf(due, this.allAtOnce)) {
      this.solveTo(this.allAtOnce ? last : group[0].span.end);
      this.meet(group);
    }
    this.solveTo(last);
  }

  private solveTo(last: number): void {
    if (last <= this.solvedUntil) return;
    this.log = this.simulator.solve(this.solvedUntil + 1, last);
    this.solvedUntil = last;
  }

  /** Identities that no move can meet are let go from the last, and stand as discrepancies. */
  private meet(goals: Goal[]): void {
    const tell = () => (this.settings.progress ?? ignoreProgress)(0, `Meeting the outturns of ${goals[0].period}`);
    for (let count = goals.length; count > 0; count--)
      if ('amounts' in this.search(goals.slice(0, count), meeting, this.moves.met, tell)) return;
  }

  private unknownsOf(goals: Goal[], square?: boolean): Unknown[] {
    const byPeriods = new Map<string, Map<Goal['instruments'][number], Unknown>>();
    for (const { moving: span, instruments } of goals) {
      const known = byPeriods.get(`${span.start} ${span.end}`) ?? new Map();
      for (const instrument of instruments) known.set(instrument, { instrument, span });
      byPeriods.set(`${span.start} ${span.end}`, known);
    }
    const all = [...byPeriods.values()].flatMap((known) => [...known.values()]);
    if (square) return all;
    const targets = goals.flatMap(({ measure: { name, gdp } }) => (gdp ? [name, gdp.name] : [name]));
    const leading = new Set([...targets, ...predecessors(this.model, targets)]);
    const isFree = (owner: string, t: number): boolean =>
      !this.holds.held.get(owner)?.has(t) &&
      !(this.model.fixable.has(owner) && this.simulator.get(fixSwitchName(owner), t));
    return all.filter(
      ({ instrument: { owner, sigma, weights }, span }) =>
        (!owner || indexesIn(span).some((t) => isFree(owner, t))) &&
        sigma() > 0 &&
        weights.some(({ name }) => leading.has(name)),
    );
  }

  private search(goals: Goal[], seeking: Seeking, moves: Move[], tell: () => void): Found {
    const { window } = this.setup;
    const unknowns = this.unknownsOf(goals, seeking.square);
    const start = Math.max(window.start, Math.min(...goals.map(({ moving }) => moving.start)));
    const span = this.allAtOnce ? window : { start, end: Math.max(...goals.map((goal) => goal.span.end)) };
    const misses = missesOf(this.model, this.simulator, goals, unknowns, span, tell);
    const sigmas = unknowns.map(({ instrument }) => (seeking.square ? NaN : instrument.sigma()));
    const allowed = goals.map(({ instruments }) => unknowns.map(({ instrument }) => instruments.includes(instrument)));
    const found = seeking.square
      ? newton(misses, unknowns.length, seeking)
      : leastChange(misses, { ...seeking, sigmas, allowed, optional: goals.map(({ optional = false }) => optional) });
    this.solvedUntil = span.end;
    if ('fault' in found) {
      misses(unknowns.map(() => 0));
      return found;
    }
    const made = unknowns.flatMap(({ instrument, span: moving }, j): Move[] => {
      const [{ name, weight }] = instrument.weights;
      const period = goals.find((goal) => goal.moving === moving)?.period ?? '';
      const amount = found.amounts[j];
      const size = sigmas[j] > 0 && !instrument.isGuess && { sigmas: amount / sigmas[j] };
      return amount ? [{ name, period, amount: weight * amount, ...size }] : [];
    });
    moves.push(...made);
    const sizes = [0, ...made.map((move) => move.sigmas ?? 0)];
    const strain = { sigmas: largest(sizes), together: norm(sizes) / Math.sqrt(goals.length) };
    found.first?.forEach((miss, i) => {
      const unaided = goals[i].target + miss * Math.max(1, Math.abs(goals[i].target));
      if (!this.strains.has(goals[i])) this.strains.set(goals[i], { unaided, ...strain });
    });
    return found;
  }

  private refusalOf(goals: Goal[], { fault, misses = [0] }: { fault: string; misses?: number[] }): Refusal {
    const sizes = misses.map(Math.abs);
    const { measure, period, instruments } = goals[sizes.indexOf(Math.max(...sizes))];
    const names = new Set(instruments.flatMap(({ weights }) => weights.map(({ name }) => name)));
    const [target, ...tried] = [measure.name, ...names].map((name) => labelledName(this.setup.document, name));
    const moved =
      tried.length > 4 && instruments.every(({ owner }) => owner)
        ? 'the add factors'
        : listInWords(tried, 4) || 'no instrument';
    return new Refusal(`Seeking the target of ${target} in ${period} with ${moved} did not converge: ${fault}.`, {
      variable: measure.name,
      period,
    });
  }
}
