/** Work that is kept between runs, under a name. What comes back was written by this build, for these settings. */
export interface Cache {
  /** Stands for the settings and templates that it holds for. */
  readonly settings: string;
  /** The parts as they were written; none if there are none to be trusted. */
  read(name: string): Iterable<unknown>;
  /** It happens later, and its failure is no error. A part is plain data, and is made only when its turn comes. */
  write(name: string, parts: Iterable<unknown>): void;
}
