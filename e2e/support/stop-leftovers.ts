import { afterAll } from 'vitest';
import { stopLeftovers } from './command.js';

afterAll(stopLeftovers);
