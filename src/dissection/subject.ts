// What is dissected and how, from what the user gave.
import { join, resolve } from 'node:path';
import { operatorSource } from '../evaluation/operator-source.js';
import { stemOf } from '../experiments/config/model.js';
import { slugOf } from '../experiments/config/slug.js';
import { authorOfOperator } from '../experiments/planning/operator-author.js';
import type { Problem } from '../problems/instance.js';
import { InputError } from '../support/errors.js';
import { taskNamed } from '../tasks/registry/index.js';
import type { Task } from '../tasks/task.js';
import { type Cases, casesFor } from './cases.js';
import { DEFAULT_PROFILE, type Profile, profileNamed } from './profiles.js';

export interface SubjectOptions {
  /** By default the one in the operator's name, or else `cvrp`. */
  readonly problem?: Problem;
  readonly task?: string;
  /** Who wrote the operator; by default what its results folder or opening comment says. */
  readonly author?: string;
  readonly profile?: string;
  /** The share by which the simplified operator may be worse; by default the profile's. */
  readonly margin?: number;
  readonly out?: string;
}

export interface Subject {
  /** Without its folder, which would name this machine's. */
  readonly name: string;
  readonly source: string;
  readonly author: string;
  readonly task: Task;
  readonly problem: Problem;
  readonly profileName: string;
  readonly profile: Profile;
  readonly marginPercent: number;
  readonly cases: Cases;
  readonly dir: string;
}

export function subjectOf(operator: string, options: SubjectOptions): Subject {
  const name = stemOf(operator);
  const named = /(?:^|[^a-z])(pcvrp|cvrp|vrptw)(?![a-z])/i.exec(name)?.[1].toLowerCase() as
    | Problem
    | undefined;
  const { problem = named ?? 'cvrp', profile: profileName = DEFAULT_PROFILE } = options;
  const task = taskNamed(options.task);
  const profile = profileNamed(profileName);
  const { margin = profile.margin } = options;
  if (!(margin > 0 && margin < 1)) throw new InputError('--margin: must be above 0% and below 100%');
  const cases = casesFor(task, problem, profile);
  const source = operatorSource(operator, cases.usual[0].instance, '.', options.task).replace(/\r\n?/g, '\n');
  const folder = [
    'dissect',
    slugOf(name),
    named !== problem && problem,
    profileName !== DEFAULT_PROFILE && profileName,
  ];
  return {
    ...{ name, source, task, problem, profileName, profile, cases },
    author: options.author ?? authorOfOperator(source, resolve(operator)),
    marginPercent: Number((100 * margin).toPrecision(12)),
    dir: options.out ?? join('results', folder.filter(Boolean).join('-')),
  };
}
