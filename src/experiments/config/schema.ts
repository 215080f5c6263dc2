// What an experiment file may say. docs/experiments.md explains each key.
import { z } from 'zod';
import { promptNames } from '../../discovery/prompt-texts.js';
import { discoveryKeys, discoverySchema } from '../../discovery/schema.js';
import { externalSolverSchema } from '../../evaluation/external/index.js';
import { modelConfigSchema } from '../../llm/config.js';
import { MAX_CUSTOMERS } from '../../problems/instance.js';
import { duration, number, wholeNumber } from '../../support/quantity.js';
import { taskNames } from '../../tasks/registry/index.js';

export const MAX_RUNS = 10_000;

const text = z.string().min(1, 'must not be empty');
const label = z.union([text, z.number()]).transform(String);
const fileName = label.refine(
  (name) => /^[\p{L}\p{N}][\p{L}\p{N}._ -]{0,99}$/u.test(name),
  'is used as a file name, so it takes up to 100 letters, digits, spaces, dots, dashes and underscores',
);
const positive = number.refine((value) => value > 0, 'expected a number above 0');
const oneOrMany = <Item extends z.ZodType>(item: Item) => z.union([item, z.array(item)]);

const setOptions = {
  first: wholeNumber(1, 100_000).optional().describe('Take only this many instances of the set.'),
  rounding: z.enum(['exact', 'round', 'dimacs']).optional().describe('By default the file decides.'),
  time: duration.optional().describe('The budget of one solve, such as 20s.'),
  time_per_customer: duration.optional().describe("A budget by size; the paper's is 120ms."),
  iterations: wholeNumber(1).optional().describe('A budget that gives the same result on every machine.'),
  metered_iterations: wholeNumber(1)
    .optional()
    .describe('The same, but an operator that does more work gets fewer.'),
};
const setRef = text.describe(
  'A file, FILE:INDEX, a folder, a glob, paper:cvrp-500 or generated:cvrp-100:seed=7.',
);
export const setSchema = z.strictObject({ set: setRef, ...setOptions });
export const phaseSchema = z.strictObject({
  sets: oneOrMany(z.union([setRef, setSchema])).optional(),
  customers: wholeNumber(1, MAX_CUSTOMERS)
    .optional()
    .describe("Instead of sets: generate by the paper's recipe."),
  ...setOptions,
});

export const engineSchema = z.strictObject({
  insertion: z.enum(['near', 'exact']).optional().describe("`exact` is the paper's cheapest insertion."),
  start_temperature: positive.optional(),
  end_temperature: positive.optional(),
  population: z.boolean().optional().describe('Whether a long search anneals several solutions.'),
  exchanges: z
    .boolean()
    .optional()
    .describe('Whether routes exchange tails and stretches between iterations.'),
  thresholds: z
    .boolean()
    .optional()
    .describe('Whether acceptance is by a fixed threshold, not a random one.'),
  heating: z.boolean().optional().describe('Whether tight windows raise the temperatures.'),
});

export const perGenerationSchema = wholeNumber(1, 100_000)
  .optional()
  .describe(
    'Instead of offspring: the candidates of a generation, of which crossovers take what mutations leave.',
  );

/** A plug-in's strategy brings keys of its own, so a schema holds until the next one is registered. */
function forStrategies<Schema>(build: () => Schema): () => Schema {
  const built = new WeakMap<object, Schema>();
  return () => {
    const schema = built.get(discoverySchema()) ?? build();
    built.set(discoverySchema(), schema);
    return schema;
  };
}

export const promptsSchema = forStrategies(() =>
  z.strictObject(Object.fromEntries(promptNames().map((name) => [name, text.optional()]))),
);

export const taskSchema = text
  .refine((name) => taskNames().includes(name), {
    error: ({ input }) => `unknown task "${input}"; choose one of ${taskNames().join(', ')}`,
  })
  .meta({ examples: taskNames() });

export const methodSchema = z.strictObject({
  name: label.optional().describe('The label in tables and figures.'),
  operator: text.optional().describe('seed, sisr, best, or an operator module.'),
  task: taskSchema.optional().describe("The operator's task; by default the experiment's."),
  author: z
    .enum(['model-written', 'model-free', 'hand-designed'])
    .optional()
    .describe(
      'Who wrote the operator; by default what its results folder or opening comment says, or else hand-designed.',
    ),
  solver: z
    .union([text, externalSolverSchema])
    .optional()
    .describe('A name in configs/solvers, or its keys.'),
  solutions: text.optional().describe('A folder of solutions made elsewhere.'),
  engine: engineSchema.optional(),
});

const modelSchema = z.union([
  text.describe('auto, model-free, a name in configs/models, a YAML file, or replay:RESULTS_DIR.'),
  z.strictObject({
    name: label.optional().describe('The label in tables and figures.'),
    extends: text.optional().describe('The model whose keys these adjust.'),
    ...modelConfigSchema.shape,
  }),
]);

export const seedSchema = wholeNumber(0).default(1).describe('Every other seed follows from this one.');
export const problemSchema = z.enum(['cvrp', 'vrptw', 'pcvrp']).optional();

/** What a variant or a sweep can change. */
export const settingsSchema = forStrategies(() =>
  z.strictObject({
    seed: seedSchema,
    problem: problemSchema.describe('What to generate, and the value of {problem} in a set.'),
    task: taskSchema.optional().describe('What operators are written for; by default lns.'),
    model: modelSchema.optional(),
    discovery: discoveryKeys().safeExtend({ per_generation: perGenerationSchema }).optional(),
    prompts: promptsSchema().optional().describe('Files that replace prompts.'),
    engine: engineSchema.optional(),
    training: phaseSchema
      .optional()
      .describe('The instances that give fitness. With it, the study is a discovery.'),
    validation: phaseSchema.optional().describe('The instances that choose the winner among repeats.'),
    test: phaseSchema.optional().describe('The instances for `methods` and the chosen winner.'),
    baselines: oneOrMany(z.union([text, methodSchema]))
      .optional()
      .describe('Solved on the training and the validation instances.'),
    methods: oneOrMany(z.union([text, methodSchema]))
      .optional()
      .describe('Solved on the test instances.'),
  }),
);

/** What holds for the experiment as a whole. */
export const headerSchema = z.object({
  name: fileName.optional().describe("The results folder's name; by default the file's."),
  // A key with nothing after it is an empty section.
  description: z.union([label, z.literal(''), z.strictObject({}).transform(() => undefined)]).optional(),
  notebook: fileName.optional().describe("What `report` runs; by default the experiment's name."),
  names: z
    .record(z.string(), label)
    .optional()
    .describe('What figures, tables and sentences call a method, a model or a set, such as sisr: SISRs.'),
  plugins: oneOrMany(text)
    .optional()
    .describe('Modules that register tasks, strategies, authors or providers.'),
  repeats: wholeNumber(1, MAX_RUNS).default(1).describe('Independent runs of each variant or method.'),
  max_dollars: positive.optional().describe('Stop, resumably, once the model calls have cost this much.'),
  default_profile: label.optional().describe('The profile to use without --profile.'),
});

export const fileSchema = forStrategies(() => {
  const layerSchema = z.strictObject({
    ...headerSchema.shape,
    ...settingsSchema().shape,
    variants: z.record(z.string(), settingsSchema()).optional().describe('Named changes to the settings.'),
    sweep: z
      .record(z.string(), z.unknown())
      .optional()
      .describe('Values for keys such as discovery.bias; every combination runs.'),
  });
  return z.strictObject({
    $schema: z.string().optional(),
    extends: oneOrMany(text)
      .optional()
      .describe('Names in configs/, or files, whose settings this one builds on.'),
    ...layerSchema.shape,
    profiles: z.record(z.string(), layerSchema).optional().describe('Changes that --profile turns on.'),
  });
});
