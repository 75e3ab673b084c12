export { GatewayModule } from './gateway.module.js';
export { HostGuard } from './host-guard.js';
