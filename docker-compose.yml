# Teal as separate services. Put TEAL_SECRET and POSTGRES_PASSWORD in .env, run `docker compose up`, and open the
# set-up link in the gateway's output. Set DATABASE_URL to manage a database of your own.
x-environment: &environment
  DATABASE_URL: ${DATABASE_URL:-postgres://postgres:${POSTGRES_PASSWORD}@postgres:5432/postgres}
  REDIS_URL: redis://redis:6379
  TEAL_SECRET: ${TEAL_SECRET:?make one with "openssl rand -hex 32"}
  OTEL_EXPORTER_OTLP_ENDPOINT: http://collector:4318

x-service: &service
  build: { context: ., dockerfile: infra/Dockerfile }
  init: true
  restart: unless-stopped
  environment: *environment
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }
  healthcheck:
    test:
      [
        CMD,
        node,
        -e,
        "fetch('http://127.0.0.1:4400/readyz').then((answer) => process.exit(answer.ok ? 0 : 1))",
      ]
    interval: 10s
    start_period: 30s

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
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password of letters and digits}
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, postgres]
      interval: 5s
  redis:
    image: redis:7
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
  collector:
    image: otel/opentelemetry-collector:0.120.0
    volumes: ['./infra/otel-collector.yaml:/etc/otelcol/config.yaml:ro']

volumes:
  postgres:
