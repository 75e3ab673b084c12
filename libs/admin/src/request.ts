/** The person behind a request. */
export interface AdminUser {
  readonly id: string;
  readonly username: string;
  readonly name: string;
  readonly superuser: boolean;
}

/** What every hook receives. */
export interface AdminRequest {
  readonly user: AdminUser;
}

/** What a hook receives when it may be asked about one row. `row` is absent when it is asked about the model. */
export interface RowRequest<Row> extends AdminRequest {
  readonly row?: Row;
}

/** An option's value, or a function that gives it for each request. */
export type PerRequest<Value, Request = AdminRequest> =
  Value | ((request: Request) => Value | Promise<Value>);
