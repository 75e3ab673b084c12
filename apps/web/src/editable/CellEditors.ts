import type { Row } from '@teal/contracts';
import { createContext, type ReactNode } from 'react';

/** Gives the input for a cell of the list, if it has one. */
export type CellEditor = (row: Row, column: string) => ReactNode;

export const CellEditors = createContext<CellEditor | undefined>(undefined);
