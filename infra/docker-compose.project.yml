# Gives every service the project in the folder TEAL_PROJECT:
#   docker compose -f docker-compose.yml -f infra/docker-compose.project.yml up
x-project: &project
  volumes:
    - type: bind
      source: ${TEAL_PROJECT:?name the folder that holds admin.config.ts}
      target: /project
      read_only: true
      # A mistyped folder would be made empty, and with no configuration Teal shows every table.
      bind: { create_host_path: false }

services:
  gateway: *project
  registry: *project
  query: *project
  forms: *project
  audit: *project
  migrations: *project
  worker: *project
