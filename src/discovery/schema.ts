import { z } from 'zod';
import { MUTATIONS } from '../tasks/authoring.js';
import { halvingSchema } from './halving/settings.js';
import { type DiscoverySettings, sharedSettings } from './settings.js';
import { strategyNamed, strategyNames } from './strategies/index.js';

let latest: { readonly strategies: number; readonly schema: z.ZodType<DiscoverySettings> } | undefined;

/** The `discovery` section of an experiment, for the strategies that are registered by now. */
export function discoverySchema(): z.ZodType<DiscoverySettings> {
  const strategies = strategyNames().length;
  if (latest?.strategies !== strategies) {
    latest = { strategies, schema: z.preprocess(withStrategyDefaults, discoveryKeys()).transform(resolve) };
  }
  return latest.schema;
}

/** The same keys as they are written, before a strategy's defaults apply. */
export function discoveryKeys(): typeof sharedSettings {
  const names = strategyNames();
  const sections = names.flatMap((name) => {
    const { settings } = strategyNamed(name);
    return settings ? [[name, settings.optional().describe(`Applies where the strategy is ${name}.`)]] : [];
  });
  const strategy = z
    .string()
    .refine((name) => names.includes(name), {
      error: ({ input }) => `unknown strategy "${input}"; choose one of ${names.join(', ')}`,
    })
    .default('ga')
    .meta({ description: 'Which candidates to make next.', examples: [...names] });
  return sharedSettings.extend({ strategy, ...(Object.fromEntries(sections) as object) });
}

function withStrategyDefaults(input: unknown): unknown {
  const given = input as Partial<DiscoverySettings> | undefined;
  if (!given?.strategy || !strategyNames().includes(given.strategy)) return input;
  const { settings, defaults = {} } = strategyNamed(given.strategy);
  const { evaluations: _, ...unbudgeted } = defaults;
  const section = settings && { [given.strategy]: {} };
  return { ...(given.generations === undefined ? defaults : unbudgeted), ...section, ...given };
}

/** Leaves out what does not apply, so that settings which mean the same are equal. */
function resolve(
  { halving, ...given }: z.output<typeof sharedSettings>,
  context: z.RefinementCtx,
): DiscoverySettings {
  if (halving && (given.racing || given.rescore)) {
    const message = 'takes the place of racing and rescore; give one or the other';
    context.addIssue({ code: 'custom', path: ['halving'], message });
  }
  const applies = (key: string): boolean => key in sharedSettings.shape || key === given.strategy;
  const settings = {
    ...(Object.fromEntries(Object.entries(given).filter(([key]) => applies(key))) as typeof given),
    ...(halving && { halving: halving === true ? halvingSchema.parse({}) : halving }),
  };
  if (settings.hints) delete settings.hints;
  if (settings.track_every === 1) delete settings.track_every;
  if (settings.seeds?.length === 0) delete settings.seeds;
  const { mutation } = settings;
  if (typeof mutation === 'boolean') return { ...settings, mutation };
  const mutations = MUTATIONS.filter((name) => mutation.includes(name));
  const isSome = mutations.length > 0 && mutations.length < MUTATIONS.length;
  return { ...settings, mutation: mutations.length > 0, ...(isSome && { mutations }) };
}
