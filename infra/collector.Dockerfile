# The collector's image holds no program that could run a health check, so this adds a static wget.
FROM otel/opentelemetry-collector:0.149.0
COPY --from=busybox:1.37.0-musl /bin/busybox /usr/bin/wget
