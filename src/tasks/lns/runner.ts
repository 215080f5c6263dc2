import type { RunnerContext, Search } from '../runner.js';
import type { Operator } from './api.js';
import type { PreparedInstance } from './engine/prepare.js';
import { createSearch } from './engine/search.js';
import { DEFAULT_SETTINGS, type EngineSettings } from './engine/settings.js';

export { prepare } from './engine/prepare.js';

export function start(context: RunnerContext<Operator, PreparedInstance>): Search {
  const { prepared, loadOperator, seed, isMetered } = context;
  const { insertion = DEFAULT_SETTINGS.insertion, ...others } = context.settings as Partial<EngineSettings>;
  return createSearch(prepared, loadOperator, seed, { ...others, insertion }, isMetered);
}
