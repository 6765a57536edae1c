export { FinitudeError, type Place } from './formats/error';
export type { ModelFormat } from './formats/models/format';
export type { Status } from './formats/szs';
export { type CheckResult, checkModel } from './library/check-model';
export { type FindOptions, findModel, type Result } from './library/find-model';
export type { Model } from './library/model';
export { type ParseOptions, type Problem, parse, parseFile } from './library/problem';
export type { Progress } from './schedule/outcome';
