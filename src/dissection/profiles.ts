import { InputError } from '../support/errors.js';
import { suggestion } from '../support/suggest.js';

/** The size of a dissection. Its time hardly depends on the operator: more parts get fewer instances each. */
export interface Profile {
  readonly customers: number;
  /** Of one solve. */
  readonly seconds: number;
  /** False turns the seconds into iterations, which give the same result everywhere but charge nothing for slow code. */
  readonly isTimed: boolean;
  /** The solves that the single changes share, and those that the steps of the simplification share. */
  readonly measuring: number;
  readonly simplifying: number;
  /** The fresh instances of the last test. */
  readonly confirming: number;
  /** The share by which a shorter version may be worse. */
  readonly margin: number;
}

const PROFILES: Readonly<Record<string, Profile>> = {
  smoke: {
    ...{ customers: 60, seconds: 0.004, isTimed: false },
    ...{ measuring: 400, simplifying: 200, confirming: 48, margin: 0.015 },
  },
  laptop: {
    ...{ customers: 200, seconds: 0.3, isTimed: true },
    ...{ measuring: 1600, simplifying: 600, confirming: 120, margin: 0.002 },
  },
  workstation: {
    ...{ customers: 500, seconds: 2, isTimed: true },
    ...{ measuring: 20_000, simplifying: 8000, confirming: 500, margin: 0.0005 },
  },
  paper: {
    ...{ customers: 500, seconds: 20, isTimed: true },
    ...{ measuring: 20_000, simplifying: 8000, confirming: 500, margin: 0.0005 },
  },
};

export const DEFAULT_PROFILE = 'laptop';

export function profileNamed(name: string): Profile {
  if (Object.hasOwn(PROFILES, name)) return PROFILES[name];
  throw new InputError(`--profile: there is no "${name}"; ${suggestion(name, Object.keys(PROFILES))}`);
}
