import type { ButtonHTMLAttributes, ComponentType, InputHTMLAttributes, ReactNode } from 'react';
import type { ListParameters, RowList } from '../data.js';
import type { Endpoint } from '../endpoint.js';
import type { MessageLevel } from '../transaction.js';
import type { FieldState } from './props.js';

interface Parent {
  readonly children?: ReactNode;
}

export interface ButtonProps extends Omit<ButtonHTMLAttributes<HTMLElement>, 'color'> {
  /** Default: `plain`. */
  readonly look?: 'primary' | 'plain' | 'danger';
  readonly loading?: boolean;
  /** Makes it a link. */
  readonly href?: string;
}

interface Labelled<Held> {
  readonly label?: string;
  readonly help?: string;
  readonly error?: string;
  readonly value: Held;
  readonly onChange: (value: Held) => void;
}

type Native = Omit<InputHTMLAttributes<HTMLElement>, 'value' | 'onChange' | 'size' | 'color' | 'children'>;

export interface TextInputProps extends Labelled<string>, Native {
  /** Makes it a text area of this many lines. */
  readonly rows?: number;
}

export interface SelectProps extends Labelled<string>, Native {
  readonly options: readonly { readonly value: string; readonly label: string }[];
}

export interface CheckboxProps extends Labelled<boolean>, Native {}

export interface RequestError extends Error {
  /** 0 when the server could not be reached. */
  readonly status: number;
  /** With 422: messages by field. */
  readonly errors: ReadonlyMap<string, string[]>;
}

export interface Loaded<Data> {
  /** Undefined until it arrives. */
  readonly data: Data | undefined;
  readonly error: RequestError | null;
  readonly reload: () => void;
}

export interface Submitter<Input, Result> {
  /** Gives `{ result }`, or undefined if it was refused. The page's rows are then read again. */
  readonly submit: (input: Input) => Promise<{ readonly result: Result } | undefined>;
  readonly pending: boolean;
  readonly error: RequestError | null;
}

/** An endpoint of the site by its name, or of a model by its key and name. */
export type EndpointAddress = string | readonly [model: string, name: string];

type Types<Of extends Endpoint> = NonNullable<Of['types']>;
type Query = Readonly<Record<string, string>>;

/** What the web app shares with a project's components. `index.ts` describes each part. */
export interface Kit {
  readonly Button: ComponentType<ButtonProps>;
  readonly TextInput: ComponentType<TextInputProps>;
  readonly Select: ComponentType<SelectProps>;
  readonly Checkbox: ComponentType<CheckboxProps>;
  readonly Badge: ComponentType<Parent>;
  readonly Notice: ComponentType<Required<Parent> & { readonly tone?: 'warning' | 'danger' }>;
  readonly Errors: ComponentType<{ readonly error: Error | null; readonly except?: readonly string[] }>;
  readonly Loading: ComponentType;
  readonly Stack: ComponentType<Parent & { readonly width?: 'narrow' | 'medium' }>;
  readonly Group: ComponentType<Parent>;
  readonly Table: ComponentType<Parent & { readonly label: string }>;
  readonly Dialog: ComponentType<Parent & { readonly title: string; readonly onClose: () => void }>;
  readonly Page: ComponentType<Parent & { readonly title: string; readonly tools?: ReactNode }>;
  readonly useUser: () => {
    readonly id: string;
    readonly username: string;
    readonly name: string;
    readonly superuser: boolean;
  } | null;
  readonly useField: (name: string) => FieldState | undefined;
  readonly useParameters: () => readonly [
    parameters: URLSearchParams,
    change: (changes: Readonly<Record<string, string | null>>) => void,
  ];
  readonly useRows: (model: string, parameters?: ListParameters) => Loaded<RowList>;
  readonly useEndpoint: <Of extends Endpoint<'GET'>>(
    address: EndpointAddress,
    input?: Types<Of>['input'],
  ) => Loaded<Types<Of>['result']>;
  readonly useSubmit: <Of extends Endpoint<'POST'>>(
    address: EndpointAddress,
  ) => Submitter<Types<Of>['input'], Types<Of>['result']>;
  readonly api: <Answer = unknown>(
    method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE',
    path: string,
    body?: object,
  ) => Promise<Answer>;
  readonly href: {
    readonly to: (path: string) => string;
    readonly list: (model: string, parameters?: Query) => string;
    readonly add: (model: string) => string;
    readonly row: (model: string, id: string) => string;
    readonly page: (address: EndpointAddress, parameters?: Query) => string;
  };
  readonly navigate: (href: string) => void;
  readonly toast: (text: string, level?: MessageLevel) => void;
}
