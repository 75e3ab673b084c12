import type { Node } from 'libpg-query';
import type { Review } from '../review.js';
import type { Body, Tag } from '../syntax/nodes.js';

/** Judges a statement that another one holds or calls. */
export type Judge = (review: Review, node: Node) => void;

/** A rule takes the statement's locks, reports its long work, and changes the imagined catalog as PostgreSQL would. */
export type Rules = { readonly [T in Tag]?: (review: Review, statement: Body<T>, judge: Judge) => void };
