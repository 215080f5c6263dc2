// Model-free discoveries without the sandbox, whose start would take longer than these short solves.
import { mean, sum } from 'simple-statistics';
import { discover } from '../discovery/discover.js';
import { discoverySchema } from '../discovery/schema.js';
import { generateInstances } from '../problems/generate.js';
import type { Instance, Problem } from '../problems/instance.js';
import { deriveSeed } from '../support/derive-seed.js';
import type { Operator } from '../tasks/lns/api.js';
import { createGrammarAuthor } from '../tasks/lns/grammar/index.js';
import { loadTrusted, solveInProcess } from './in-process.js';

export interface World {
  readonly problem: Problem;
  readonly customers: number;
  /** How many instances judge a winner, and at what budget. */
  readonly validation: number;
  readonly iterations: number;
  /** Whether all its iterations are metered ones. */
  readonly metered?: true;
}

/** One way to evaluate candidates. */
export interface Arm {
  readonly discovery: object;
  readonly instances: number;
  readonly iterations: number;
}

export interface ArmResult {
  readonly solves: number;
  readonly seconds: number;
  readonly validation: number;
}

interface Measured {
  readonly objective: number;
  readonly seconds: number;
}

const WARM_UP = { solves: 5, iterations: 1000 };

/** The discoveries of one seed. A solve that several ask for is run once and charged to each. */
export class SeededDiscoveries {
  private readonly operators = new Map<string, Promise<Operator>>();
  private readonly results = new Map<string, Measured>();
  private readonly instances = new Map<string, Instance[]>();

  constructor(
    private readonly world: World,
    private readonly seed: number,
  ) {}

  async run({ discovery, instances, iterations }: Arm): Promise<ArmResult> {
    const spent: number[] = [];
    const { winner } = await discover({
      settings: discoverySchema().parse(discovery),
      seed: this.seed,
      author: createGrammarAuthor(this.world),
      instanceCount: instances,
      solve: async ({ source, instance, seed, budget = 1 }) => {
        const { objective, seconds } = await this.solve(
          source,
          'training',
          instance,
          seed,
          Math.ceil(budget * iterations),
        );
        spent.push(seconds);
        return { status: 'ok', objective };
      },
    });
    const judged = Array.from({ length: this.world.validation }, (_, index) =>
      this.solve(
        winner.source,
        'validation',
        index,
        deriveSeed('validation', this.seed, index),
        this.world.iterations,
      ),
    );
    const validation = mean((await Promise.all(judged)).map(({ objective }) => objective));
    return { solves: spent.length, seconds: sum(spent), validation };
  }

  /** Wall time: processor time would add V8's compiler threads. */
  private async solve(
    source: string,
    set: string,
    index: number,
    seed: number,
    iterations: number,
  ): Promise<Measured> {
    const loading = this.operators.get(source) ?? this.warmedUp(source);
    this.operators.set(source, loading);
    const operator = await loading;
    const key = `${set} ${index} ${seed} ${iterations} ${source}`;
    const known = this.results.get(key);
    if (known) return known;
    const instance = this.instanceAt(set, index);
    const began = performance.now();
    const objective = solveInProcess(operator, instance, seed, { iterations, metered: this.world.metered });
    const result = { objective, seconds: (performance.now() - began) / 1000 };
    this.results.set(key, result);
    return result;
  }

  /** Compiling an operator takes as long as several of these short solves, and is nothing beside a real one. */
  private async warmedUp(source: string): Promise<Operator> {
    const operator = await loadTrusted(source);
    for (let seed = 0; seed < WARM_UP.solves; seed++)
      solveInProcess(operator, this.instanceAt('training', 0), seed, {
        iterations: WARM_UP.iterations,
        metered: this.world.metered,
      });
    return operator;
  }

  private instanceAt(set: string, index: number): Instance {
    const known = this.instances.get(set) ?? [];
    if (index >= known.length) {
      const { problem, customers } = this.world;
      const all = generateInstances({
        problem,
        customers,
        count: 2 * index + 1,
        seed: deriveSeed(set, this.seed),
      });
      this.instances.set(set, [...known, ...all.slice(known.length)]);
    }
    return (this.instances.get(set) as Instance[])[index];
  }
}

export function printRow(cells: readonly (string | number)[]): void {
  console.log(cells.map((cell) => String(cell).padStart(15)).join(''));
}

export function signedPercent(value: number): string {
  return `${value < 0 ? '' : '+'}${value.toFixed(3)} %`;
}
