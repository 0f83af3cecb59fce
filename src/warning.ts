/** Something that a reader of a result must know. `code` is stable; `message` is a plain sentence. */
export interface Warning {
  code: string;
  message: string;
}
