/** Says why one cell cannot be read. */
export class CellError extends Error {
  override readonly name: string = 'CellError';
}
