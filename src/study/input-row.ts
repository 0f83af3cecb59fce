/** One line of the list of inputs and assumptions that every report prints. */
export interface InputRow {
  section: 'Radar' | 'Interferer' | 'Criterion' | 'Propagation' | 'Grid' | 'Aggregate';
  label: string;
  /** Formatted, with its unit. */
  value: string;
  /** `assumption` is a default of this project: never a Recommendation's figure. */
  source: 'study' | 'M.1463-3' | 'assumption' | 'derived';
  /** The table's figure, where the study overrides it. */
  catalogueValue?: string;
}
