// How a variant's settings may differ from those that its results were made with.
import { type Difference, differences, mayChangeOnResume } from '../../support/differences.js';
import type { Method } from '../config/methods.js';
import type { SetPlan } from '../config/sets.js';
import { isDiscovery, type Settings } from '../config/settings.js';

const MAY_GROW = /^(discovery\.generations|(validation|test)\.\d+\.first)$/;
/** Whole methods, and sets at the end of a list, may come and go. */
const MAY_COME_AND_GO = /^((validation|test)\.\d+|(methods|baselines)\[.*\])$/s;

export function forbiddenChanges(before: Settings, after: Settings): Difference[] {
  return differences(withMethodsByName(before), withMethodsByName(after)).filter(
    (change) => !isAllowed(change),
  );
}

function withMethodsByName(settings: Settings): object {
  const { methods, baselines = [], ...rest } = settings as Settings & { baselines?: readonly Method[] };
  const named = Object.entries({ methods, baselines }).flatMap(([key, list]) =>
    list.map(({ author: _onlyALabel, ...method }) => [`${key}[${method.name}]`, method]),
  );
  return { ...rest, ...Object.fromEntries(named) };
}

function isAllowed({ key, before, after }: Difference): boolean {
  if (MAY_GROW.test(key)) return Number(after ?? Infinity) > Number(before ?? Infinity);
  // The sets already say which problem a silent file means.
  if (key === 'problem') return before === undefined || after === undefined;
  return mayChangeOnResume(key) || MAY_COME_AND_GO.test(key);
}

/** Today's settings with the methods and sets that were dropped from them, which may come back unchanged. */
export function withDropped(before: Settings, after: Settings): Settings {
  const methods = (old: readonly Method[], now: readonly Method[]): Method[] => [
    ...now,
    ...old.filter(({ name }) => !now.some((method) => method.name === name)),
  ];
  const sets = (old: readonly SetPlan[], now: readonly SetPlan[]): SetPlan[] => [
    ...now,
    ...old.slice(now.length),
  ];
  const shared = {
    ...after,
    methods: methods(before.methods, after.methods),
    test: sets(before.test, after.test),
  };
  if (!isDiscovery(before) || !isDiscovery(after)) return shared;
  return {
    ...after,
    ...shared,
    baselines: methods(before.baselines, after.baselines),
    validation: sets(before.validation, after.validation),
  };
}
