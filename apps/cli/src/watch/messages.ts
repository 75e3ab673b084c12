/** What a process that has tried the configuration tells the watcher. */
export type Outcome = { readonly files: readonly string[] } & (
  | { readonly port: number; readonly lines: readonly string[]; readonly models: number }
  | { readonly error: string }
);

/** What open pages are told. */
export interface WatchState {
  /** Differs for each configuration that has been served; null until there is one. */
  readonly version: string | null;
  readonly loading: boolean;
  readonly error: string | null;
}
