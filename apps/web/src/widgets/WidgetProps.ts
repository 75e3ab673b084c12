import type { FormField, Shape } from '@teal/contracts';
import type { Entry } from './entry';

/** What ties an input to its label, help and errors. */
export interface InputBinding {
  id: string;
  error: boolean;
  'aria-label'?: string;
  /** Mantine overwrites an `aria-describedby` that is given directly. */
  attributes: { input: { 'aria-describedby': string } };
  'aria-invalid'?: boolean;
  'aria-required'?: boolean;
}

export interface WidgetProps {
  shape: Shape & Pick<FormField, 'control' | 'options' | 'rows'>;
  /** Undefined while the field is left blank. */
  entry: Entry | undefined;
  /** An emptied input gives ''; the form decides what that means. */
  onChange: (entry: Entry) => void;
  /** What an empty input stands for: NULL, empty text or the default. */
  placeholder: string;
  /** Whether "no value" can be chosen. */
  optional: boolean;
  input: InputBinding;
}
