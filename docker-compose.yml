# Teal as separate services. Put TEAL_SECRET and POSTGRES_PASSWORD in .env, run `docker compose up`, and open the
# set-up link in the gateway's output. Set DATABASE_URL to manage a database of your own. See docs/containers.md.
x-environment: &environment
  DATABASE_URL: ${DATABASE_URL:-postgres://postgres:${POSTGRES_PASSWORD}@postgres:5432/postgres}
  REDIS_URL: redis://redis:6379
  TEAL_SECRET: ${TEAL_SECRET:?make one with "openssl rand -hex 32"}
  TEAL_FORMER_SECRETS: ${TEAL_FORMER_SECRETS:-}
  TEAL_TRUSTED_PROXIES: ${TEAL_TRUSTED_PROXIES:-}
  TEAL_LOG_LEVEL: ${TEAL_LOG_LEVEL:-}
  OTEL_EXPORTER_OTLP_ENDPOINT: http://collector:4318

x-confined: &confined
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']

x-service: &service
  <<: *confined
  build: { context: ., dockerfile: infra/Dockerfile, args: { EMBEDDED_POSTGRES: 'false' } }
  environment: *environment
  # For the scratch files of imports and exports. It takes memory only for what it holds.
  tmpfs: ['/tmp:size=${SCRATCH_SIZE:-2g},mode=1777']
  # Longer than TEAL_STOP_TIMEOUT_MS, for which Teal waits for the work that is under way.
  stop_grace_period: 30s
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }
    # Teal works without it; this makes it stop later, so that the last spans arrive.
    collector: { condition: service_started }
  healthcheck:
    test:
      [
        CMD,
        node,
        -e,
        "fetch('http://127.0.0.1:4400/readyz').then((answer) => process.exit(answer.ok ? 0 : 1))",
      ]
    interval: 10s
    timeout: 5s
    start_period: 60s

services:
  gateway:
    <<: *service
    command: serve --host 0.0.0.0 --only gateway
    ports: ['127.0.0.1:4400:4400']
    environment:
      <<: *environment
      TEAL_REGISTRY_URL: http://registry:4400
      TEAL_QUERY_URL: http://query:4400
      TEAL_FORMS_URL: http://forms:4400
      TEAL_AUDIT_URL: http://audit:4400
      TEAL_MIGRATIONS_URL: http://migrations:4400
  registry:
    <<: *service
    command: serve --host 0.0.0.0 --only registry
  query:
    <<: *service
    command: serve --host 0.0.0.0 --only query
  forms:
    <<: *service
    command: serve --host 0.0.0.0 --only forms
  audit:
    <<: *service
    command: serve --host 0.0.0.0 --only audit
  migrations:
    <<: *service
    command: serve --host 0.0.0.0 --only migrations
  worker:
    <<: *service
    command: serve --host 0.0.0.0 --only worker

  postgres:
    image: postgres:18
    restart: unless-stopped
    # Seven processes with full pools come close to the default of 100.
    command: postgres -c max_connections=200
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password of letters and digits}
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      # Over TCP, since the server that prepares a new volume answers on the socket alone.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, postgres]
      interval: 5s
      start_period: 60s
  redis:
    image: redis:7
    restart: unless-stopped
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
  collector:
    <<: *confined
    build: { context: infra, dockerfile: collector.Dockerfile }
    volumes: ['./infra/otel-collector.yaml:/etc/otelcol/config.yaml:ro']
    ports: ['127.0.0.1:${METRICS_PORT:-8889}:8889']
    depends_on:
      jaeger: { condition: service_started }
    healthcheck:
      test: [CMD, /usr/bin/wget, -q, -O, /dev/null, 'http://127.0.0.1:13133/']
      interval: 10s
  jaeger:
    <<: *confined
    image: jaegertracing/jaeger:2.19.0
    ports: ['127.0.0.1:${JAEGER_PORT:-16686}:16686']
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, 'http://127.0.0.1:13133/status']
      interval: 10s

volumes:
  postgres:
