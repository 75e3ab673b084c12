import { Controller, Inject } from '@nestjs/common';
import { Approvals } from '@teal/actions';
import type { JobEnvironment } from '@teal/jobs';
import { type Answer, type Call, Handles, JOB_ENVIRONMENT } from '@teal/service';

@Controller()
export class ApprovalsController {
  private readonly approvals: Approvals;

  constructor(@Inject(JOB_ENVIRONMENT) environment: JobEnvironment) {
    this.approvals = new Approvals(environment);
  }

  @Handles('listApprovals')
  list({ access }: Call<'listApprovals'>): Answer<'listApprovals'> {
    return this.approvals.inbox(access);
  }

  @Handles('getApproval')
  get({ access, params }: Call<'getApproval'>): Answer<'getApproval'> {
    return this.approvals.describe(access, params.id);
  }

  @Handles('listApprovalRows')
  rows({ access, params, query, signal }: Call<'listApprovalRows'>): Answer<'listApprovalRows'> {
    return this.approvals.rows(access, params.id, query, signal);
  }

  @Handles('approveJob')
  approve(call: Call<'approveJob'>): Answer<'approveJob'> {
    return this.approvals.decide(call, call.params.id, { ...call.body, approved: true });
  }

  @Handles('rejectJob')
  reject(call: Call<'rejectJob'>): Answer<'rejectJob'> {
    return this.approvals.decide(call, call.params.id, { ...call.body, approved: false });
  }
}
